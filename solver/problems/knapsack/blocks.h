/* The engines that fill a knapsack with guillotine blocks. Without the guillotine constraint their
 * packings are still feasible, but their bounds do not hold and are not claimed. */
#ifndef SOLVER_PROBLEMS_KNAPSACK_BLOCKS_H
#define SOLVER_PROBLEMS_KNAPSACK_BLOCKS_H

#include "solver/methods/search/portfolio.h"

/* Builds blocks with an ever wider beam, which in the end is a proof. */
void knapsack_add_widening(struct portfolio *portfolio, int64_t share);

/* Rounds of a narrow beam, each followed by recutting. */
void knapsack_add_recutting(struct portfolio *portfolio, int64_t share);

#endif
