/* The built-in algorithms and bounds of every problem. */
#ifndef SOLVER_REGISTRY_H
#define SOLVER_REGISTRY_H

#include "core/table.h"
#include "solver/base/algorithm.h"

/* Ends with NULL. */
extern const struct algorithm *const algorithms[];

/* Every bound of the instance's problem that is quick to find, each passed by the checker. The
 * caller frees them in any case. */
bool bounds_compute(const struct instance *instance, struct bounds *bounds, struct error *error);

/* One row for each algorithm, or for those of one problem. The caller frees the table. */
bool algorithms_describe(const enum problem *only, struct table *table, struct error *error);

#endif
