/* Proves optima of mwisr and ufp by a depth-first branch and bound on their integer programs. */
#ifndef SOLVER_METHODS_SELECTION_BRANCH_AND_BOUND_H
#define SOLVER_METHODS_SELECTION_BRANCH_AND_BOUND_H

#include "solver/methods/search/portfolio.h"

/* It sets out once Clp has solved the search's relaxation. */
void add_branch_and_bound(struct portfolio *portfolio, int64_t share);

#endif
