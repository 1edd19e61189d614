/* The bounds that an instance of mwisr gets at import. */
#include "solver/methods/selection/bounds.h"
#include "solver/problems/mwisr/problem.h"

const struct bound_method mwisr_bounds[] = {
    {"best of each bag", bound_by_bags},
    {"linear program", bound_by_linear_program},
    {NULL, NULL},
};
