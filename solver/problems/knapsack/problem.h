/* Geometric knapsack: the most profit in one box. */
#ifndef SOLVER_PROBLEMS_KNAPSACK_PROBLEM_H
#define SOLVER_PROBLEMS_KNAPSACK_PROBLEM_H

#include "solver/base/algorithm.h"
#include "solver/methods/search/portfolio.h"

extern const struct algorithm knapsack_auto, knapsack_exact, knapsack_nfdh, knapsack_maxrects,
    knapsack_caprara_monaci, knapsack_containers, knapsack_augmented, knapsack_l_pack,
    knapsack_l_and_c;

extern const struct bound_method knapsack_bounds[];

/* The engines of `auto` and `exact`. Each adds itself only if it suits the instance. */

/* Returns false if the box holds too many pieces to anneal them all. */
bool knapsack_add_annealing(struct portfolio *portfolio, int64_t share);

void knapsack_add_schedules(struct portfolio *portfolio, int64_t share);
void knapsack_add_proof(struct portfolio *portfolio, int64_t share);

#endif
