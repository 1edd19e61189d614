/* Theorems 13 and 33, with their constants as parameters. For a guess at the height, the items are
 * classed as in 3.1.1. All but the small ones go into K containers, and the small ones by NFDH into
 * the cells that stay free. As in Figure 3.1, the top of the box may be a band for vertical
 * containers, and whatever is left over goes into bands of the full width above it. */
#include "solver/methods/containers/builder.h"
#include "solver/methods/search/annealer.h"
#include "solver/problems/strip/coarse.h"
#include "solver/problems/strip/problem.h"

enum {
    CONTAINERS,
    EPS
};
enum {
    CHANGES = 60 /* at one height, in the first round */
};

/* In the order in which they start containers. */
enum item_class {
    CLASS_TALL,
    CLASS_LARGE,
    CLASS_HORIZONTAL,
    CLASS_VERTICAL,
    CLASS_MEDIUM,
    CLASS_SMALL,
};

struct stripping {
    struct search *search;
    struct builder *builder;
    struct pieces all;  /* by falling height */
    uint32_t *filled;   /* for each of all, its place in the pool plus 1, or 0 */
    struct piece *rest; /* scratch */
};

/* With alpha = 1/3, delta = eps and mu = eps / 2. */
static enum item_class class_of(struct piece piece, int64_t width, int64_t height, int64_t parts)
{
    const bool is_wide = piece.w * parts >= width;
    const bool is_high = piece.h * parts >= height;
    const bool is_narrow = 2 * piece.w * parts <= width;
    const bool is_low = 2 * piece.h * parts <= height;
    if (is_wide && is_high)
        return CLASS_LARGE;
    if (3 * piece.h > height && !is_wide)
        return CLASS_TALL;
    if (is_narrow && is_low)
        return CLASS_SMALL;
    if (is_narrow && is_high)
        return CLASS_VERTICAL;
    return is_wide && is_low ? CLASS_HORIZONTAL : CLASS_MEDIUM;
}

/* Returns the area of what it filled. */
static int64_t stock_for(struct stripping *stripping, int64_t height)
{
    static const uint8_t kinds[] = {[CLASS_TALL] = 1 << REGION_VERTICAL,
                                    [CLASS_VERTICAL] = 1 << REGION_VERTICAL,
                                    [CLASS_HORIZONTAL] = 1 << REGION_HORIZONTAL,
                                    [CLASS_LARGE] = UINT8_MAX,
                                    [CLASS_MEDIUM] = UINT8_MAX};
    struct piece_pool *pool = &stripping->builder->pool;
    const int64_t width = stripping->search->instance->width;
    struct keyed *order = pool->by_height;
    size_t count = 0;
    for (size_t i = 0; i < stripping->all.count; i++) {
        const struct piece piece = stripping->all.at[i];
        stripping->filled[i] = 0;
        if (count < MOST_POOLED && class_of(piece, width, height, pool->parts) != CLASS_SMALL)
            order[count++] = (struct keyed){-piece.w * piece.h, i};
    }
    sort_keyed(order, pool->spare, count);
    for (size_t i = 0; i < count; i++)
        order[i].key = class_of(stripping->all.at[order[i].index], width, height, pool->parts);
    sort_keyed(order, pool->spare, count);

    int64_t area = 0;
    for (size_t i = 0; i < count; i++) {
        const struct piece piece = pool->pieces.at[i] = stripping->all.at[order[i].index];
        area += pool->value[i] = piece.w * piece.h;
        pool->kinds[i] = kinds[order[i].key];
        pool->start[i] = UNASSIGNED;
        stripping->filled[order[i].index] = (uint32_t)i + 1;
    }
    pool->pieces.count = count;
    piece_pool_sort(pool);
    return area;
}

/* NFDH in a cell, on those of the pieces that fit it. The others stay in the list. */
static void fill_cell(struct search *search, struct region cell, struct pieces *pieces)
{
    size_t kept = 0;
    int64_t x = cell.w;
    int64_t y = 0;
    int64_t top = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        const struct piece piece = pieces->at[i];
        const bool opens_shelf = x + piece.w > cell.w;
        if (piece.w > cell.w || (opens_shelf && piece.h > cell.h - top)) {
            pieces->at[kept++] = piece;
            continue;
        }
        if (opens_shelf) {
            x = 0;
            y = top;
            top += piece.h;
        }
        draft_place(search, piece.item, piece.turned, 0, cell.x + x, cell.y + y);
        x += piece.w;
    }
    pieces->count = kept;
    if (top > 0)
        draft_region(search, (struct region){REGION_SHELVES, cell.x, cell.y, cell.w, top});
}

/* Completes the layout, which may be NULL, to a packing of everything. Returns its height, or
 * INT64_MAX if the search is over. */
static int64_t complete(struct stripping *stripping, const struct layout *layout)
{
    struct search *search = stripping->search;
    struct pieces rest = {.at = stripping->rest};
    for (size_t i = 0; i < stripping->all.count; i++)
        if (layout == NULL || stripping->filled[i] == 0 ||
            layout->home[stripping->filled[i] - 1] < 0)
            rest.at[rest.count++] = stripping->all.at[i];
    if (layout != NULL)
        layout_draft(&stripping->builder->pool, layout);
    for (size_t i = 0;
         layout != NULL && i < layout->cell_count && search_step(search, (int64_t)rest.count); i++)
        fill_cell(search, layout->cells[i], &rest);
    if (!search_step(search, (int64_t)stripping->all.count)) {
        draft_clear(search);
        return INT64_MAX;
    }
    int64_t height = draft_height(search);
    /* A cut across the strip parts the bands from all below, and ends any container that it meets.
     */
    for (struct region *region = search->sketch.at;
         region < search->sketch.at + search->sketch.count; region++)
        region->h = min64(region->h, height - region->y);
    fill_cell(search,
              (struct region){.y = height, .w = search->instance->width, .h = INT64_MAX / 2},
              &rest);
    height = draft_height(search);
    search_offer(search, height);
    return height;
}

/* Whether everything went within the height. */
static bool try_height(struct stripping *stripping, int64_t height, int64_t changes)
{
    struct search *search = stripping->search;
    struct builder *builder = stripping->builder;
    const int64_t area = stock_for(stripping, height);
    const int64_t band = random_index(&search->task->random, 3) == 0 ? height / 4 : 0;
    struct opening_layout opening = open_box(0, 0, search->instance->width, height - band);
    if (band > 0)
        opening.cells[opening.cell_count++] =
            (struct region){REGION_VERTICAL, 0, height - band, search->instance->width, band};
    if (!builder_restart(builder, opening))
        return false;
    builder_improve(builder, changes, area);
    if (builder->current.value < area && builder->current.value >= area - area / 50)
        layout_reassign(&builder->pool, &builder->current, &builder->scratch);
    return complete(stripping, &builder->current) <= height;
}

static void search_heights(struct stripping *stripping)
{
    struct search *search = stripping->search;
    const struct instance *instance = search->instance;
    const int64_t least =
        max64(stripping->all.at->h, (int64_t)divide_up(instance_area(instance), instance->width));
    /* A failure proves nothing, so each round bisects anew, with more patience. */
    for (int64_t round = 1; !search->over && search->best > least; round++) {
        const int64_t changes = round == 1 ? 0 : CHANGES * luby(round) * min64(round, 8);
        for (int64_t low = max64(least, search->best - search->best / (round + 1) - 1);
             low < search->best && !search->over;) {
            const int64_t height = low + (search->best - low) / 2;
            if (!try_height(stripping, height, changes))
                low = height + 1 + (search->best - height) / 4;
        }
    }
}

static enum outcome search_layouts(struct task *task)
{
    struct search search;
    if (!search_begin(&search, task))
        return OUTCOME_NO_MEMORY;
    struct stripping stripping = {
        .search = &search,
        .builder = builder_new(&search, (size_t)min64((int64_t)search.rectangles, MOST_POOLED),
                               (size_t)task->choices[CONTAINERS], parts_for(task->choices[EPS])),
        .filled = search_array(&search, search.rectangles, sizeof *stripping.filled),
        .rest = search_array(&search, search.rectangles, sizeof *stripping.rest),
    };
    /* Above the longest length, the areas of cells could overflow. */
    if (!search.over && search_pieces(&search, ORDER_HEIGHT, &stripping.all) &&
        complete(&stripping, NULL) <= MAX_LENGTH)
        search_heights(&stripping);
    return search_end(&search);
}

static enum outcome solve(struct task *task)
{
    return strip_search_within_range(task, search_layouts);
}

static void state_factors(const struct instance *instance, const int64_t *choices,
                          struct factors *factors)
{
    (void)instance, (void)choices;
    factors->aim = 4.0 / 3;
}

const struct algorithm strip_containers = {
    .name = "containers",
    .problem = PROBLEM_STRIP,
    .summary = "K containers, then NFDH in the cells (Theorem 33)",
    .version = 1,
    .honours = {.rotate = true, .guillotine = true},
    .state_factors = state_factors,
    .usual_time_s = 1,
    .parameters = {[CONTAINERS] = CONTAINERS_PARAMETER(32), [EPS] = EPS_PARAMETER(MILLION / 4)},
    .solve = solve,
};
