/* Improves which container holds which piece, as a generalized assignment problem. */
#include "solver/methods/containers/gap.h"
#include "solver/methods/containers/layout.h"

enum {
    TABLE_EFFORT = 1 << 19,
    NEWCOMERS = 40, /* free pieces that are offered to a group's containers */
};

struct group {
    size_t container[GAP_MOST_BINS];
    struct gap_problem problem;
    size_t piece[GAP_MOST_ITEMS];
    bool turned[GAP_MOST_ITEMS][GAP_MOST_BINS];
};

/* As in the proof of Theorem 12: the smaller size among the ways that the piece can lie there. */
static void add_piece(const struct piece_pool *pool, const struct layout *layout,
                      struct group *group, size_t piece)
{
    struct gap_problem *problem = &group->problem;
    const size_t item = problem->items;
    bool is_taken = false;
    for (size_t bin = 0; bin < problem->bins; bin++) {
        const struct container *box = &layout->at[group->container[bin]];
        problem->size[item][bin] = -1;
        problem->profit[item][bin] = pool->value[piece];
        for (size_t way = 0; way <= pool->search->instance->variant.rotate; way++) {
            const struct piece shape = shape_of(pool, 2 * piece + way);
            const int64_t size = size_in(box->region.kind, shape.w, shape.h);
            if (shape.w <= box->most_w && shape.h <= box->most_h &&
                (problem->size[item][bin] < 0 || size < problem->size[item][bin])) {
                problem->size[item][bin] = size;
                group->turned[item][bin] = way == 1;
                is_taken = true;
            }
        }
    }
    group->piece[item] = piece;
    problem->items += is_taken;
}

/* Empties the group's containers into its problem, and adds the free pieces with the best yield for
 * each. False if the containers hold too many. */
static bool pose(const struct piece_pool *pool, struct layout *layout, struct group *group)
{
    struct gap_problem *problem = &group->problem;
    problem->items = 0;
    for (size_t bin = 0; bin < problem->bins; bin++) {
        const struct region region = layout->at[group->container[bin]].region;
        problem->capacity[bin] = size_in(region.kind, region.w, region.h);
        for (size_t piece = 0; piece < pool->pieces.count; piece++) {
            if (layout->home[piece] != (int8_t)group->container[bin])
                continue;
            if (problem->items + NEWCOMERS == GAP_MOST_ITEMS)
                return false;
            layout_unassign(pool, layout, piece);
            layout->home[piece] = WITHHELD;
            add_piece(pool, layout, group, piece);
        }
    }
    for (size_t bin = 0; bin < problem->bins; bin++) {
        const struct keyed *shapes = pool->by_yield[layout->at[group->container[bin]].region.kind];
        const size_t most = problem->items + NEWCOMERS / problem->bins;
        for (size_t i = 0; i < pool->shape_count && problem->items < most; i++) {
            const size_t before = problem->items;
            if (layout->home[shapes[i].index / 2] == UNASSIGNED)
                add_piece(pool, layout, group, shapes[i].index / 2);
            if (problem->items > before)
                layout->home[shapes[i].index / 2] = WITHHELD;
        }
    }
    pool->search->work += (int64_t)(problem->bins * pool->shape_count);
    return true;
}

static enum gap_outcome solve_group(const struct piece_pool *pool, struct layout *layout,
                                    struct layout *trial, struct group *group)
{
    struct gap_solution solution;
    layout_copy(pool, layout, trial);
    if (!search_step(pool->search, 50) || !pose(pool, trial, group))
        return GAP_TOO_LARGE;
    const enum gap_outcome outcome =
        gap_solve(&group->problem, pool->parts, TABLE_EFFORT, &solution);
    if (outcome == GAP_NO_MEMORY)
        search_starve(pool->search);
    if (outcome != GAP_SOLVED)
        return outcome;
    pool->search->work += solution.work / 3;
    for (size_t item = 0; item < group->problem.items; item++) {
        const int bin = solution.bin[item];
        trial->home[group->piece[item]] = UNASSIGNED;
        if (bin >= 0)
            layout_assign(pool, trial, 2 * group->piece[item] + group->turned[item][bin],
                          group->container[bin]);
    }
    for (size_t bin = 0; bin < group->problem.bins; bin++)
        layout_settle(pool, trial, group->container[bin]);
    if (trial->value >= layout->value)
        layout_copy(pool, trial, layout);
    return GAP_SOLVED;
}

void layout_reassign(const struct piece_pool *pool, struct layout *layout, struct layout *scratch)
{
    struct group group = {.container = {0, 1, 2, 3}, .problem = {.bins = layout->count}};
    if (layout->count == 0 || (layout->count <= GAP_MOST_BINS &&
                               solve_group(pool, layout, scratch, &group) == GAP_SOLVED))
        return;
    for (size_t first = 0; first < layout->count && !pool->search->over; first++) {
        group.container[0] = first;
        group.container[1] =
            (first + 1 + random_index(&pool->search->task->random, layout->count)) % layout->count;
        group.problem.bins = group.container[1] != first ? 2 : 1;
        if (solve_group(pool, layout, scratch, &group) == GAP_TOO_LARGE &&
            group.problem.bins == 2) {
            group.problem.bins = 1;
            (void)solve_group(pool, layout, scratch, &group);
        }
    }
}
