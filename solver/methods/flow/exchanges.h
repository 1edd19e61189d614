/* Annealing on a choice of tasks under a capacity profile. */
#ifndef SOLVER_METHODS_FLOW_EXCHANGES_H
#define SOLVER_METHODS_FLOW_EXCHANGES_H

#include "solver/methods/search/portfolio.h"

void add_exchanges(struct portfolio *portfolio, int64_t share);

#endif
