/* The bounds that an instance of knapsack gets at import. */
#include "solver/methods/bounds/scaled.h"
#include "solver/problems/knapsack/problem.h"

const struct bound_method knapsack_bounds[] = {
    {"fractional knapsack", bound_by_fractional_knapsack},
    {"integer knapsack", bound_by_integer_knapsack},
    {NULL, NULL},
};
