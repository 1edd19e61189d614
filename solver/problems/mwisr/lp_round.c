/* Section 6.3.1: the linear program, rounded in the order of resistance. */
#include "solver/methods/selection/rounding.h"
#include "solver/problems/mwisr/problem.h"

static enum outcome solve(struct task *task)
{
    struct candidates candidates;
    return candidates_init(&candidates, task->instance, &task->arena)
               ? round_program(task, &candidates, &(int64_t){0})
               : OUTCOME_NO_MEMORY;
}

const struct algorithm mwisr_lp_round = {
    .name = "lp-round",
    .problem = PROBLEM_MWISR,
    .summary = "Random rounding in order of resistance (6.3.1)",
    .version = 1,
    .parameters = ROUNDING_PARAMETERS,
    .solve = solve,
};
