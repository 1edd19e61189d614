/* `greedy` for sap. */
#include "solver/methods/selection/greedy.h"
#include "solver/problems/sap/problem.h"

const struct algorithm sap_greedy = {
    .name = "greedy",
    .problem = PROBLEM_SAP,
    .summary = "Each item in turn, if it fits",
    .version = 1,
    .parameters = {{"order", greed_names, .standard = GREED_DENSITY}},
    .solve = solve_greedily,
};
