/* The bounds that an instance of strip gets at import. */
#include "solver/methods/bounds/elementary.h"
#include "solver/methods/bounds/scaled.h"
#include "solver/problems/strip/problem.h"

const struct bound_method strip_bounds[] = {
    {"area", bound_by_area},
    {"tallest item", bound_by_tallest_item},
    {"wide items", bound_by_wide_items},
    {"dual feasible functions", bound_by_dual_feasible_functions},
    {NULL, NULL},
};
