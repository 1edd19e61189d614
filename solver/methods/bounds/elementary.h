/* Lower bounds from the area and from items over half the container, as bound_method asks. */
#ifndef SOLVER_METHODS_BOUNDS_ELEMENTARY_H
#define SOLVER_METHODS_BOUNDS_ELEMENTARY_H

#include "solver/methods/bounds/bounds.h"

int64_t bound_by_area(const struct instance *instance, struct text *certificate);
int64_t bound_by_tallest_item(const struct instance *instance, struct text *certificate);
int64_t bound_by_wide_items(const struct instance *instance, struct text *certificate);
int64_t bound_by_tall_items(const struct instance *instance, struct text *certificate);
int64_t bound_by_large_items(const struct instance *instance, struct text *certificate);

#endif
