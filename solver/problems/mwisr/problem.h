/* Independent sets of rectangles: the most profit without overlap. */
#ifndef SOLVER_PROBLEMS_MWISR_PROBLEM_H
#define SOLVER_PROBLEMS_MWISR_PROBLEM_H

#include "solver/base/algorithm.h"
#include "solver/methods/search/portfolio.h"

extern const struct algorithm mwisr_auto, mwisr_exact, mwisr_greedy, mwisr_lp_round;

extern const struct bound_method mwisr_bounds[];

/* The engines of `auto` and `exact`. Each adds itself only if it suits the instance. */

void mwisr_add_annealing(struct portfolio *portfolio, int64_t share);
void mwisr_add_clique_prices(struct portfolio *portfolio, int64_t share);

/* The second also calls Cbc. */
void mwisr_add_proof(struct portfolio *portfolio, int64_t share);
void mwisr_add_full_proof(struct portfolio *portfolio, int64_t share);

#endif
