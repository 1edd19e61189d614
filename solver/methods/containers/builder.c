#include "solver/methods/containers/builder.h"

#include <string.h>

#define NO_SEED UINT32_MAX

struct opening_layout open_box(int64_t x, int64_t y, int64_t w, int64_t h)
{
    return (struct opening_layout){.cells = {{REGION_AREA, x, y, w, h}}, .cell_count = 1};
}

struct builder *builder_new(struct search *search, size_t pieces, size_t containers, int64_t parts)
{
    struct builder *builder = search_array(search, 1, sizeof *builder);
    if (builder == NULL || !piece_pool_init(&builder->pool, search, pieces, parts) ||
        !layout_init(&builder->current, &builder->pool, pieces) ||
        !layout_init(&builder->trial, &builder->pool, pieces) ||
        !layout_init(&builder->scratch, &builder->pool, pieces))
        return NULL;
    builder->most_containers = containers;
    return builder;
}

static struct region *find_cell(struct layout *layout, int64_t w, int64_t h, bool largest)
{
    struct region *found = NULL;
    for (struct region *cell = layout->cells; cell < layout->cells + layout->cell_count; cell++)
        if (w <= cell->w && h <= cell->h &&
            (found == NULL || (cell->w * cell->h > found->w * found->h) == largest))
            found = cell;
    return found;
}

/* Takes a container from a cell's corner. By the rule, the cut leaves the largest cell. */
static void carve(struct layout *layout, struct region *cell, struct region taken, bool other_cut)
{
    struct region beside = {cell->kind, cell->x + taken.w, cell->y, cell->w - taken.w, cell->h};
    struct region above = {cell->kind, cell->x, cell->y + taken.h, cell->w, cell->h - taken.h};
    if ((above.w * above.h >= beside.w * beside.h) != other_cut)
        beside.h = taken.h;
    else
        above.w = taken.w;
    *cell = layout->cells[--layout->cell_count];
    if (beside.w > 0)
        layout->cells[layout->cell_count++] = beside;
    if (above.h > 0)
        layout->cells[layout->cell_count++] = above;
}

/* The least length from the candidate set of 2.4.1 that this finds for a container's pieces: the
 * sum of the 1 / eps longest, and a multiple, up to n, of one piece. */
static int64_t candidate_length(const struct piece_pool *pool, const struct layout *layout,
                                size_t container, int64_t used)
{
    const enum region_kind kind = layout->at[container].region.kind;
    struct keyed *lengths = pool->spare;
    size_t count = 0;
    for (size_t piece = 0; piece < pool->pieces.count; piece++) {
        if (layout->home[piece] == (int8_t)container) {
            const struct piece shape = shape_of(pool, 2 * piece + layout->turned[piece]);
            lengths[count++].key = -size_in(kind, shape.w, shape.h);
        }
    }
    pool->search->work += (int64_t)pool->pieces.count / 8 + (int64_t)count;
    if ((int64_t)count <= pool->parts + 1)
        return used;
    sort_keyed(lengths, lengths + count, count);
    int64_t rest = used;
    for (int64_t i = 0; i < pool->parts; i++)
        rest += lengths[i].key;
    int64_t excess = INT64_MAX;
    for (size_t i = 0; i < count && excess > 0; i++)
        if (rest <= -lengths[i].key * (int64_t)pool->search->rectangles)
            excess = min64(excess, (-lengths[i].key - rest % -lengths[i].key) % -lengths[i].key);
    return used + excess;
}

/* Shortens a stack or row to a candidate length, giving up its poorest pieces if need be. */
static void round_container(const struct piece_pool *pool, struct layout *layout, size_t container,
                            int64_t used, int64_t most, size_t seed)
{
    struct region *region = &layout->at[container].region;
    int64_t length = candidate_length(pool, layout, container, used);
    for (size_t last = pool->shape_count; length > most;) {
        const size_t shape = pool->by_yield[region->kind][--last].index;
        if (layout->home[shape / 2] != (int8_t)container ||
            layout->turned[shape / 2] != (shape % 2 == 1) || shape / 2 == seed)
            continue;
        const struct piece piece = shape_of(pool, shape);
        used -= size_in(region->kind, piece.w, piece.h);
        layout_unassign(pool, layout, shape / 2);
        length = candidate_length(pool, layout, container, used);
    }
    *(region->kind == REGION_HORIZONTAL ? &region->h : &region->w) = length;
    layout->at[container] = container_in(pool, region->kind, *region);
}

static bool add_from_seed(const struct piece_pool *pool, struct layout *layout,
                          struct container_choice choice, size_t seed, bool is_last)
{
    const bool rotate = pool->search->instance->variant.rotate;
    size_t shape =
        2 * seed + (rotate && choice.turned && pool->pieces.at[seed].w != pool->pieces.at[seed].h);
    struct piece piece = shape_of(pool, shape);
    struct region *cell = find_cell(layout, piece.w, piece.h, choice.in_largest_cell || is_last);
    if (cell == NULL && rotate) {
        piece = shape_of(pool, shape ^= 1);
        cell = find_cell(layout, piece.w, piece.h, choice.in_largest_cell || is_last);
    }
    pool->search->work += 1 + (int64_t)layout->cell_count / 4;
    if (cell == NULL)
        return false;
    enum region_kind kind = choice.kind == REGION_VERTICAL ? REGION_VERTICAL : REGION_HORIZONTAL;
    if ((pool->kinds[seed] >> kind & 1) == 0)
        kind = kind == REGION_VERTICAL ? REGION_HORIZONTAL : REGION_VERTICAL;
    kind = cell->kind == REGION_VERTICAL ? REGION_VERTICAL : kind;

    const int64_t size = size_in(kind, piece.w, piece.h);
    const int64_t most = size_in(kind, cell->w, cell->h);
    const int64_t length = max64(size, most * (is_last ? 8 : choice.length) / 8);
    const struct region region = {kind, cell->x, cell->y,
                                  kind == REGION_HORIZONTAL ? piece.w : length,
                                  kind == REGION_HORIZONTAL ? length : piece.h};
    const size_t index = layout->count++;
    layout->at[index] = container_in(pool, kind, region);
    layout_assign(pool, layout, shape, index);
    const double least_yield =
        is_last ? 0 : (double)pool->value[seed] / (double)size * choice.pickiness / 8;
    round_container(pool, layout, index, layout_fill(pool, layout, index, size, least_yield), most,
                    seed);
    carve(layout, cell, layout->at[index].region, choice.other_cut);
    return true;
}

/* Its sides are multiples of its widest and its tallest piece, as in Lemma 11. */
static bool add_area_container(const struct piece_pool *pool, struct layout *layout,
                               struct container_choice choice)
{
    struct region *cell = find_cell(layout, 1, 1, true);
    if (cell == NULL || cell->kind != REGION_AREA)
        return false;
    const size_t index = layout->count;
    struct container *box = &layout->at[index];
    struct region region = *cell;
    *(choice.turned ? &region.w : &region.h) =
        max64(1, (choice.turned ? cell->w : cell->h) * choice.length / 8);
    *box = container_in(pool, REGION_AREA, region);
    if (layout_fill(pool, layout, index, 0, 0) == 0)
        return false;
    box->most_w = box->most_h = 1;
    for (size_t piece = 0; piece < pool->pieces.count; piece++) {
        const struct piece shape = shape_of(pool, 2 * piece + layout->turned[piece]);
        if (layout->home[piece] == (int8_t)index)
            *box = (struct container){box->region, max64(box->most_w, shape.w),
                                      max64(box->most_h, shape.h)};
    }
    box->region.w -= box->region.w % box->most_w;
    box->region.h -= box->region.h % box->most_h;
    layout->count++;
    layout_settle(pool, layout, index);
    carve(layout, cell, box->region, choice.other_cut);
    return true;
}

static void build(struct builder *builder, struct layout *layout)
{
    const struct piece_pool *pool = &builder->pool;
    const struct opening_layout *opening = &builder->opening;
    layout_empty(pool, layout);
    memcpy(layout->cells, opening->cells, sizeof opening->cells);
    layout->cell_count = opening->cell_count;
    for (layout->count = 0;
         layout->count < opening->container_count && layout->count < builder->most_containers;
         layout->count++) {
        const struct region region = opening->containers[layout->count];
        layout->at[layout->count] = container_in(pool, region.kind, region);
        if (layout->count == 0 && opening->has_first_shape)
            layout_assign(pool, layout, opening->first_shape, 0);
        else
            (void)layout_fill(pool, layout, layout->count, 0, 0);
    }
    /* A piece that fits no cell now will fit none later, so the search for a seed never goes back.
     */
    for (size_t next = 0; layout->count < builder->most_containers;) {
        const struct container_choice choice = builder->choices[layout->count];
        const bool is_last = layout->count + 1 == builder->most_containers;
        if ((choice.kind == REGION_AREA && add_area_container(pool, layout, choice)) ||
            (choice.seed < pool->pieces.count && layout->home[choice.seed] == UNASSIGNED &&
             add_from_seed(pool, layout, choice, choice.seed, is_last)))
            continue;
        while (next < pool->pieces.count && !(layout->home[next] == UNASSIGNED &&
                                              add_from_seed(pool, layout, choice, next, is_last)))
            next++;
        if (next == pool->pieces.count)
            return;
    }
}

static void change(struct builder *builder, struct container_choice *choice)
{
    struct random *random = &builder->pool.search->task->random;
    switch (random_index(random, 8)) {
    case 0:
    case 1:
        choice->seed = random_index(random, 4) == 0
                           ? NO_SEED
                           : (uint32_t)random_index(random, builder->pool.pieces.count + 1);
        break;
    case 2:
        choice->kind = (uint8_t)random_index(random, CONTAINER_KINDS);
        break;
    case 3:
        choice->pickiness = (uint8_t)random_index(random, 9);
        break;
    case 4:
        choice->length = (uint8_t)min64(8, random_between(random, 1, 12));
        break;
    case 5:
        choice->turned = !choice->turned;
        break;
    case 6:
        choice->in_largest_cell = !choice->in_largest_cell;
        break;
    default:
        choice->other_cut = !choice->other_cut;
    }
}

bool builder_restart(struct builder *builder, struct opening_layout opening)
{
    struct search *search = builder->pool.search;
    struct random *random = &search->task->random;
    const uint8_t pickiness = (uint8_t)random_index(random, 8);
    const size_t kinds = random_index(random, 4);
    builder->opening = opening;
    for (size_t i = 0; i < builder->most_containers; i++) {
        const size_t kind = kinds < 2 ? kinds : random_index(random, 2);
        builder->choices[i] = (struct container_choice){
            .seed = NO_SEED, .kind = (uint8_t)kind, .pickiness = pickiness, .length = 8};
    }
    if (random_index(random, 2) == 0)
        builder->choices[builder->most_containers - 1].kind = REGION_AREA;
    if (!search_step(search, 10))
        return false;
    build(builder, &builder->current);
    return true;
}

void builder_improve(struct builder *builder, int64_t changes, int64_t enough)
{
    struct search *search = builder->pool.search;
    struct random *random = &search->task->random;
    for (; changes > 0 && builder->current.value < enough && search_step(search, 10); changes--) {
        const size_t used =
            (size_t)min64((int64_t)builder->current.count + 1, (int64_t)builder->most_containers);
        struct container_choice *changed[2];
        for (size_t i = 0; i < COUNT_OF(changed); i++)
            changed[i] = &builder->choices[random_index(random, used)];
        const struct container_choice before[2] = {*changed[0], *changed[1]};
        change(builder, changed[0]);
        if (random_index(random, 2) == 0)
            change(builder, changed[1]);
        build(builder, &builder->trial);
        if (builder->trial.value >= builder->current.value) {
            layout_copy(&builder->pool, &builder->trial, &builder->current);
        } else {
            *changed[0] = before[0];
            *changed[1] = before[1];
        }
    }
}
