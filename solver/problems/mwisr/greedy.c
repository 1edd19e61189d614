/* `greedy` for mwisr. */
#include "solver/methods/selection/greedy.h"
#include "solver/problems/mwisr/problem.h"

const struct algorithm mwisr_greedy = {
    .name = "greedy",
    .problem = PROBLEM_MWISR,
    .summary = "Each item in turn, if it fits",
    .version = 1,
    .parameters = {{"order", greed_names, .standard = GREED_PROFIT}},
    .solve = solve_greedily,
};
