/* `greedy` for ufp. */
#include "solver/methods/selection/greedy.h"
#include "solver/problems/ufp/problem.h"

const struct algorithm ufp_greedy = {
    .name = "greedy",
    .problem = PROBLEM_UFP,
    .summary = "Each item in turn, if it fits",
    .version = 1,
    .parameters = {{"order", greed_names, .standard = GREED_DENSITY}},
    .solve = solve_greedily,
};
