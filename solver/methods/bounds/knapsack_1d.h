/* Knapsacks in one dimension, to which the geometric one relaxes. */
#ifndef SOLVER_METHODS_BOUNDS_KNAPSACK_1D_H
#define SOLVER_METHODS_BOUNDS_KNAPSACK_1D_H

#include "core/integers.h"

#include <stddef.h>

/* Sizes are below 2^62, and all profits together below 2^63. */
struct knapsack_entry {
    int64_t size, profit, copies;
};

/* Dantzig's bound, for which a copy may be taken in part. It reorders them, and takes linear time.
 */
int64_t fractional_knapsack(struct knapsack_entry *entries, size_t count, int64_t room);

/* The optimum in whole copies, by a table of at most `effort` cells. If that is too few, sizes are
 * rounded down to fit, which gives an upper bound. Returns -1 if memory runs out. */
int64_t integer_knapsack(const struct knapsack_entry *entries, size_t count, int64_t room,
                         int64_t effort);

#endif
