/* Section 6.4: the best of the small tasks, a maximal set M of the large tasks' rectangles, and the
 * classes of those that cut into M from the top, the left or the right. In a class, rectangles
 * overlap as intervals do, and taking them by earliest end is the 2-approximation for intervals
 * with bags. Each class's choice is then made maximal, which can only add to it. */
#include "solver/problems/ufp/cutting_classes.h"
#include "solver/problems/ufp/problem.h"
#include "solver/problems/ufp/small_tasks.h"

enum {
    FACTOR = 69 /* Theorem 103 */
};

struct choosing {
    struct task *task;
    struct choice choice;
    enum cutting_class *classes; /* by candidate */
    struct keyed *order;
    int64_t best;
};

/* A maximal choice, in which the rectangles of one class come first. */
static bool choose(struct choosing *choosing, enum cutting_class first)
{
    const struct candidates *candidates = choosing->choice.candidates;
    for (size_t i = 0; i < candidates->count; i++) {
        const struct candidate *candidate = &candidates->at[i];
        const bool is_first = choosing->classes[i] == first;
        const int64_t end = is_first && first > CUTS_TOP ? candidate->y + candidate->h
                                                         : candidate->x + candidate->w;
        choosing->order[i] = (struct keyed){end + (is_first ? 0 : INT64_C(1) << 32), i};
    }
    sort_keyed(choosing->order, choosing->order + candidates->count, candidates->count);
    choice_clear(&choosing->choice);
    for (size_t i = 0; i < candidates->count; i++) {
        if (i % 1000 == 0 && !task_step(choosing->task))
            return false;
        (void)choice_try(&choosing->choice, choosing->order[i].index);
    }
    if (choosing->choice.value > choosing->best)
        choice_write(&choosing->choice, &choosing->task->packing);
    choosing->best = max64(choosing->best, choosing->choice.value);
    return true;
}

static enum outcome solve(struct task *task)
{
    struct candidates tasks;
    struct candidates rectangles;
    struct choosing choosing = {.task = task};
    enum outcome outcome = choose_small_tasks(task, &tasks, &choosing.best);
    if (outcome != OUTCOME_PACKED)
        return outcome;
    choosing.classes = arena_array(&task->arena, tasks.count, sizeof *choosing.classes);
    choosing.order = arena_array(&task->arena, tasks.count, 2 * sizeof *choosing.order);
    if (choosing.classes == NULL || choosing.order == NULL ||
        !candidates_top_drawn(&tasks, &rectangles) || !choice_init(&choosing.choice, &rectangles))
        return OUTCOME_NO_MEMORY;
    /* No rectangle has a class yet, so this is M. */
    if (!choose(&choosing, CUTS_TOP))
        return OUTCOME_STOPPED;
    outcome = class_rectangles(task, &tasks, &choosing.choice, choosing.classes);
    for (enum cutting_class first = CUTS_TOP; outcome == OUTCOME_PACKED && first <= CUTS_RIGHT;
         first++)
        outcome = choose(&choosing, first) ? OUTCOME_PACKED : OUTCOME_STOPPED;
    lower_tasks(&task->packing);
    return outcome;
}

static void state_factors(const struct instance *instance, const int64_t *choices,
                          struct factors *factors)
{
    (void)choices;
    factors->proven = instance_has_unit_profits(instance) ? FACTOR : 0;
}

const struct algorithm ufp_top_drawn = {
    .name = "top-drawn",
    .problem = PROBLEM_UFP,
    .summary = "Factor 69 for unit profits (Theorem 103)",
    .version = 2,
    .state_factors = state_factors,
    .solve = solve,
};
