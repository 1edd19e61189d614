/* The bounds that an instance of bins gets at import. */
#include "solver/methods/bounds/elementary.h"
#include "solver/methods/bounds/scaled.h"
#include "solver/problems/bins/problem.h"

const struct bound_method bins_bounds[] = {
    {"area", bound_by_area},
    {"wide items", bound_by_wide_items},
    {"tall items", bound_by_tall_items},
    {"large items", bound_by_large_items},
    {"dual feasible functions", bound_by_dual_feasible_functions},
    {NULL, NULL},
};
