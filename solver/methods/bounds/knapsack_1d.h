/* Knapsacks in one dimension, to which the geometric one relaxes. */
#ifndef SOLVER_METHODS_BOUNDS_KNAPSACK_1D_H
#define SOLVER_METHODS_BOUNDS_KNAPSACK_1D_H

#include "core/integers.h"

#include <stddef.h>

/* Sizes are below 2^62, and all profits together below 2^63. */
struct knapsack_entry {
    int64_t size, profit, copies;
};

/* A price for room: so much profit for so much size. */
struct density {
    int64_t profit, size;
};

/* Dantzig's bound, for which a copy may be taken in part. It reorders the entries, and takes linear
 * time. `critical` is the density at which the room runs out, or 0 if it does not. */
int64_t fractional_knapsack(struct knapsack_entry *entries, size_t count, int64_t room,
                            struct density *critical);

/* Into how many cells to cut the room, for a table that takes about so many steps. */
int64_t cells_within_effort(const struct knapsack_entry *entries, size_t count, int64_t room,
                            int64_t effort);

/* The optimum in whole copies. With fewer cells than room, sizes are rounded down to whole cells.
 * Whatever fitted still does, so that gives an upper bound. Returns -1 if memory runs out. */
int64_t integer_knapsack(const struct knapsack_entry *entries, size_t count, int64_t room,
                         int64_t cells);

#endif
