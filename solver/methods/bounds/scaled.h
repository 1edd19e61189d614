/* The bounds that come from pairs of scales, as bound_method asks. */
#ifndef SOLVER_METHODS_BOUNDS_SCALED_H
#define SOLVER_METHODS_BOUNDS_SCALED_H

#include "solver/methods/bounds/bounds.h"

int64_t bound_by_fractional_knapsack(const struct instance *instance, struct text *certificate);
int64_t bound_by_dual_feasible_functions(const struct instance *instance, struct text *certificate);
int64_t bound_by_integer_knapsack(const struct instance *instance, struct text *certificate);

#endif
