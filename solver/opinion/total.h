/* Limits on weighted sums of literals, by a network of binary adders (Warners 1998). Its size grows
 * with the digits of the weights, not with the weights. */
#ifndef SOLVER_OPINION_TOTAL_H
#define SOLVER_OPINION_TOTAL_H

#include "solver/opinion/formula.h"

struct term {
    int literal;
    int64_t weight; /* not negative */
};

/* The weights of the true literals add up to at most `most`, or at least `least`. */
void total_at_most(struct formula *formula, const struct term *terms, size_t count, int128 most);
void total_at_least(struct formula *formula, const struct term *terms, size_t count, int128 least);

#endif
