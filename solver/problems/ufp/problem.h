/* Unsplittable flow on a path: the most profit under a capacity profile. */
#ifndef SOLVER_PROBLEMS_UFP_PROBLEM_H
#define SOLVER_PROBLEMS_UFP_PROBLEM_H

#include "solver/base/algorithm.h"
#include "solver/methods/search/portfolio.h"

extern const struct algorithm ufp_auto, ufp_exact, ufp_greedy, ufp_small_tasks, ufp_lp_round,
    ufp_top_drawn;

extern const struct bound_method ufp_bounds[];

/* The engines of `auto` and `exact`. Each adds itself only if it suits the instance. */

void ufp_add_sweeps(struct portfolio *portfolio, int64_t share);

/* The second also calls Cbc. */
void ufp_add_proof(struct portfolio *portfolio, int64_t share);
void ufp_add_full_proof(struct portfolio *portfolio, int64_t share);

#endif
