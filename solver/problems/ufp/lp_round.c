/* Theorem 92: the better of the small tasks and the large ones (Lemma 82), with the large ones
 * rounded as top-drawn rectangles (Lemma 84). */
#include "solver/methods/selection/rounding.h"
#include "solver/problems/ufp/problem.h"
#include "solver/problems/ufp/small_tasks.h"

static enum outcome solve(struct task *task)
{
    struct candidates tasks;
    struct candidates rectangles;
    int64_t value = 0;
    enum outcome outcome = choose_small_tasks(task, &tasks, &value);
    if (outcome == OUTCOME_PACKED)
        outcome = candidates_top_drawn(&tasks, &rectangles)
                      ? round_program(task, &rectangles, &value)
                      : OUTCOME_NO_MEMORY;
    lower_tasks(&task->packing);
    return outcome;
}

const struct algorithm ufp_lp_round = {
    .name = "lp-round",
    .problem = PROBLEM_UFP,
    .summary = "Small tasks, or large ones by rounding (Theorem 92)",
    .version = 1,
    .parameters = ROUNDING_PARAMETERS,
    .solve = solve,
};
