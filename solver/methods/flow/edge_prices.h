/* Good prices for the edges, long before the simplex method has the best. */
#ifndef SOLVER_METHODS_FLOW_EDGE_PRICES_H
#define SOLVER_METHODS_FLOW_EDGE_PRICES_H

#include "solver/methods/search/portfolio.h"

void add_edge_prices(struct portfolio *portfolio, int64_t share);

#endif
