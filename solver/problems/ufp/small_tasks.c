/* The local ratio method; docs/selection.md has the proof of its factor. Weights have 64 bits
 * after the point, and what they lose is rounded up. Over all steps that adds less than 2^57 / 2^64
 * to the optimum's side of the proof, which is nothing between integers. */
#include "solver/problems/ufp/small_tasks.h"

#include "solver/methods/selection/choice.h"
#include "solver/problems/ufp/problem.h"

enum {
    FACTOR = 7
};

/* Fenwick trees of the rates charged so far, by the tasks' first edges and by their ends. */
struct charges {
    int128 *by_first, *by_end;
    int128 *by_bag;
    size_t edges;
};

static void charge(int128 *tree, size_t edges, size_t edge, int128 rate)
{
    for (size_t at = edge + 1; at <= edges + 1; at += at & (0 - at))
        tree[at] += rate;
}

static int128 charged_below(const int128 *tree, size_t edge)
{
    int128 sum = 0;
    for (size_t at = edge; at > 0; at &= at - 1)
        sum += tree[at];
    return sum;
}

/* Whether the task has weight left. If so, it takes that from those that compete with it. */
static bool outweighs(struct charges *charges, const struct candidate *task)
{
    const int128 rate = charged_below(charges->by_first, task->end) -
                        charged_below(charges->by_end, task->first + 1);
    const int128 weight =
        ((int128)task->profit << 64) - charges->by_bag[task->bag] - rate * task->h;
    if (weight <= 0)
        return false;
    charges->by_bag[task->bag] += weight;
    charge(charges->by_first, charges->edges, task->first, divide_up(2 * weight, task->bottleneck));
    charge(charges->by_end, charges->edges, task->end, divide_up(2 * weight, task->bottleneck));
    return true;
}

enum outcome choose_small_tasks(struct task *task, struct candidates *candidates, int64_t *value)
{
    struct arena *arena = &task->arena;
    struct choice choice;
    if (!candidates_init(candidates, task->instance, arena) || !choice_init(&choice, candidates))
        return OUTCOME_NO_MEMORY;
    struct keyed *order = arena_array(arena, candidates->count, 2 * sizeof *order);
    struct charges charges = {arena_array(arena, candidates->edges + 2, sizeof(int128)),
                              arena_array(arena, candidates->edges + 2, sizeof(int128)),
                              arena_array(arena, candidates->bags, sizeof(int128)),
                              candidates->edges};
    if (order == NULL || charges.by_first == NULL || charges.by_end == NULL ||
        charges.by_bag == NULL)
        return OUTCOME_NO_MEMORY;
    size_t count = 0;
    for (size_t i = 0; i < candidates->count; i++)
        if (candidate_is_small(&candidates->at[i]))
            order[count++] =
                (struct keyed){candidates->at[i].end - (candidates->at[i].bottleneck << 31), i};
    sort_keyed(order, order + count, count);
    size_t stacked = 0;
    for (size_t i = 0; i < count; i++)
        if (outweighs(&charges, &candidates->at[order[i].index]))
            order[stacked++] = order[i];
    for (size_t i = 0; i < stacked; i++) {
        if (i % 1000 == 0 && !task_step(task))
            return OUTCOME_STOPPED;
        (void)choice_try(&choice, order[stacked - 1 - i].index);
    }
    choice_write(&choice, &task->packing);
    *value = choice.value;
    return OUTCOME_PACKED;
}

void lower_tasks(struct packing *packing)
{
    for (size_t i = 0; i < packing->count; i++)
        packing->placements[i].y = 0;
}

static enum outcome solve(struct task *task)
{
    struct candidates candidates;
    const enum outcome outcome = choose_small_tasks(task, &candidates, &(int64_t){0});
    task->guarantee = FACTOR;
    for (size_t i = 0; outcome == OUTCOME_PACKED && i < candidates.count; i++)
        task->guarantee = candidate_is_small(&candidates.at[i]) ? task->guarantee : 0;
    return outcome;
}

const struct algorithm ufp_small_tasks = {
    .name = "small-tasks",
    .problem = PROBLEM_UFP,
    .summary = "Local ratio; factor 7 if all tasks are small",
    .version = 1,
    .solve = solve,
};
