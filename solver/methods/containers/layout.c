#include "solver/methods/containers/layout.h"

#include "solver/methods/constructions/shelves.h"

#include <string.h>

bool piece_pool_init(struct piece_pool *pool, struct search *search, size_t most, int64_t parts)
{
    *pool = (struct piece_pool){
        .search = search,
        .parts = parts,
        .pieces = {.at = search_array(search, most, sizeof(struct piece))},
        .value = search_array(search, most, sizeof *pool->value),
        .kinds = search_array(search, most, sizeof *pool->kinds),
        .start = search_array(search, most, sizeof *pool->start),
        .by_height = search_array(search, 2 * most, sizeof(struct keyed)),
        .spare = search_array(search, 2 * most, sizeof(struct keyed)),
        .scratch = search_array(search, most, sizeof(struct piece)),
    };
    for (int kind = 0; kind < CONTAINER_KINDS; kind++)
        pool->by_yield[kind] = search_array(search, 2 * most, sizeof(struct keyed));
    return !search->starved;
}

static double yield_of(const struct piece_pool *pool, enum region_kind kind, size_t shape)
{
    const struct piece piece = shape_of(pool, shape);
    const int64_t value = pool->value[shape / 2];
    return (double)value / (double)size_in(kind, piece.w, piece.h);
}

void piece_pool_sort(struct piece_pool *pool)
{
    pool->shape_count = 0;
    for (size_t shape = 0; shape < 2 * pool->pieces.count; shape++) {
        const struct piece piece = shape_of(pool, shape);
        if (shape % 2 == 1 && (!pool->search->instance->variant.rotate || piece.w == piece.h))
            continue;
        for (int kind = 0; kind < CONTAINER_KINDS; kind++) {
            /* Doubles that are not negative are in the order of their bits. */
            const double yield = yield_of(pool, (enum region_kind)kind, shape);
            int64_t bits = 0;
            memcpy(&bits, &yield, sizeof bits);
            pool->by_yield[kind][pool->shape_count] = (struct keyed){-bits, shape};
        }
        pool->by_height[pool->shape_count++] = (struct keyed){-piece.h, shape};
    }
    for (int kind = 0; kind < CONTAINER_KINDS; kind++)
        sort_keyed(pool->by_yield[kind], pool->spare, pool->shape_count);
    sort_keyed(pool->by_height, pool->spare, pool->shape_count);
    pool->search->work += 20 * (int64_t)pool->shape_count;
}

struct container container_in(const struct piece_pool *pool, enum region_kind kind,
                              struct region cell)
{
    const int64_t parts = kind == REGION_AREA ? pool->parts : 1;
    cell.kind = kind;
    return (struct container){cell, cell.w / parts, cell.h / parts};
}

bool layout_init(struct layout *layout, struct piece_pool *pool, size_t most)
{
    layout->home = search_array(pool->search, most, sizeof *layout->home);
    layout->turned = search_array(pool->search, most, sizeof *layout->turned);
    return !pool->search->starved;
}

void layout_copy(const struct piece_pool *pool, const struct layout *from, struct layout *to)
{
    memcpy(to->at, from->at, from->count * sizeof *to->at);
    memcpy(to->cells, from->cells, from->cell_count * sizeof *to->cells);
    memcpy(to->home, from->home, pool->pieces.count * sizeof *to->home);
    memcpy(to->turned, from->turned, pool->pieces.count * sizeof *to->turned);
    to->count = from->count;
    to->cell_count = from->cell_count;
    to->value = from->value;
}

void layout_empty(const struct piece_pool *pool, struct layout *layout)
{
    memcpy(layout->home, pool->start, pool->pieces.count * sizeof *layout->home);
    layout->value = 0;
}

void layout_assign(const struct piece_pool *pool, struct layout *layout, size_t shape,
                   size_t container)
{
    layout->home[shape / 2] = (int8_t)container;
    layout->turned[shape / 2] =
        shape % 2 == 1 && pool->pieces.at[shape / 2].w != pool->pieces.at[shape / 2].h;
    layout->value += pool->value[shape / 2];
}

void layout_unassign(const struct piece_pool *pool, struct layout *layout, size_t piece)
{
    layout->home[piece] = UNASSIGNED;
    layout->value -= pool->value[piece];
}

static bool is_in(const struct layout *layout, size_t shape, size_t container)
{
    return layout->home[shape / 2] == (int8_t)container &&
           layout->turned[shape / 2] == (shape % 2 == 1);
}

int64_t layout_fill(const struct piece_pool *pool, struct layout *layout, size_t container,
                    int64_t used, double least_yield)
{
    const struct container *box = &layout->at[container];
    const enum region_kind kind = box->region.kind;
    const int64_t capacity = size_in(kind, box->region.w, box->region.h);
    size_t i = 0;
    for (; i < pool->shape_count && used < capacity; i++) {
        const size_t shape = pool->by_yield[kind][i].index;
        if (layout->home[shape / 2] != UNASSIGNED)
            continue;
        const struct piece piece = shape_of(pool, shape);
        const int64_t size = size_in(kind, piece.w, piece.h);
        const int64_t value = pool->value[shape / 2];
        if ((double)value < least_yield * (double)size)
            break;
        if (piece.w <= box->most_w && piece.h <= box->most_h && size <= capacity - used) {
            layout_assign(pool, layout, shape, container);
            used += size;
        }
    }
    pool->search->work += 2 + (int64_t)i / 3;
    return used;
}

/* By falling height, in the scratch room. */
static struct pieces members_of(const struct piece_pool *pool, const struct layout *layout,
                                size_t container)
{
    struct pieces members = {.at = pool->scratch};
    for (size_t i = 0; i < pool->shape_count; i++)
        if (is_in(layout, pool->by_height[i].index, container))
            members.at[members.count++] = shape_of(pool, pool->by_height[i].index);
    pool->search->work += (int64_t)pool->shape_count / 3;
    return members;
}

void layout_settle(const struct piece_pool *pool, struct layout *layout, size_t container)
{
    const struct region region = layout->at[container].region;
    const int64_t whole = region.w * region.h;
    const int64_t safe = whole / pool->parts * (pool->parts - 2);
    for (size_t last = pool->shape_count; region.kind == REGION_AREA;) {
        const struct pieces members = members_of(pool, layout, container);
        if (next_fit_reach(members, region.w, region.h).count == members.count)
            return;
        int64_t area = 0;
        for (size_t i = 0; i < members.count; i++)
            area += members.at[i].w * members.at[i].h;
        /* A twentieth at a time, but not past the area that Lemma 1 is sure of. */
        const int64_t target = area > safe ? max64(safe, area - whole / 20 - 1) : area - 1;
        while (area > target) {
            const size_t shape = pool->by_yield[REGION_AREA][--last].index;
            if (is_in(layout, shape, container)) {
                area -= pool->pieces.at[shape / 2].w * pool->pieces.at[shape / 2].h;
                layout_unassign(pool, layout, shape / 2);
            }
        }
    }
}

void layout_stretch(const struct piece_pool *pool, struct layout *layout, int axis)
{
    for (struct container *box = layout->at; box < layout->at + layout->count; box++) {
        int64_t *start = axis == 0 ? &box->region.x : &box->region.y;
        int64_t *length = axis == 0 ? &box->region.w : &box->region.h;
        *start += *start / pool->parts;
        *length += *length / pool->parts;
        if (box->region.kind != REGION_AREA)
            *box = container_in(pool, box->region.kind, box->region);
    }
    layout->cell_count = 0;
}

void layout_draft(const struct piece_pool *pool, const struct layout *layout)
{
    for (size_t container = 0; container < layout->count; container++) {
        const struct region region = layout->at[container].region;
        struct pieces rest = members_of(pool, layout, container);
        if (rest.count > 0)
            draft_region(pool->search, region);
        /* A stack is shelves of one piece each, and a row is one shelf. */
        for (int64_t y = region.y; rest.count > 0;) {
            struct pieces one = {rest.at, 1};
            const struct pieces shelf =
                shelf_take(region.kind == REGION_HORIZONTAL ? &one : &rest, region.w);
            if (region.kind == REGION_HORIZONTAL)
                rest = (struct pieces){rest.at + 1, rest.count - 1};
            draft_shelf(pool->search, shelf, region.x, y);
            y += shelf.at->h;
        }
    }
}
