/* The bounds on a choice among candidates that are found at import, as bound_method asks. */
#ifndef SOLVER_METHODS_SELECTION_BOUNDS_H
#define SOLVER_METHODS_SELECTION_BOUNDS_H

#include "solver/methods/bounds/bounds.h"

int64_t bound_by_bags(const struct instance *instance, struct text *certificate);
int64_t bound_by_linear_program(const struct instance *instance, struct text *certificate);

#endif
