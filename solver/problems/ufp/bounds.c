/* The bounds that an instance of ufp gets at import. */
#include "solver/methods/selection/bounds.h"
#include "solver/problems/ufp/problem.h"

const struct bound_method ufp_bounds[] = {
    {"best of each bag", bound_by_bags},
    {"linear program", bound_by_linear_program},
    {NULL, NULL},
};
