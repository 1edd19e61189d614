/* Finds the dearest configuration for every width at once: an unbounded knapsack, solved by keeping
 * the undominated pairs of width and price (Nemhauser and Ullmann 1969). */
#ifndef SOLVER_METHODS_SLICES_PRICING_H
#define SOLVER_METHODS_SLICES_PRICING_H

#include "solver/methods/slices/grouping.h"

struct offer {
    int64_t w, price;
    size_t group; /* of one of its slices */
};

/* By rising width and price. */
struct offers {
    struct offer *at;
    size_t count, capacity;
};

/* Starts zeroed. */
struct pricing {
    struct offers offers, next;
};

void pricing_start(struct pricing *pricing);
void pricing_free(struct pricing *pricing);

/* Lets configurations up to that width have slices of one more group, at a positive price. Returns
 * false if memory runs out. */
bool pricing_admit(struct pricing *pricing, struct offer slice, int64_t widest);

/* Returns the price of the dearest configuration within a width, and adds its slices to `copies`,
 * which is by group. */
int64_t pricing_dearest(const struct pricing *pricing, const struct group *groups, int64_t width,
                        double *copies);

#endif
