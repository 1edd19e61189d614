/* A bound below the linear program's, from blocks of edges. */
#ifndef SOLVER_METHODS_FLOW_EDGE_BLOCKS_H
#define SOLVER_METHODS_FLOW_EDGE_BLOCKS_H

#include "solver/methods/search/portfolio.h"

void add_edge_blocks(struct portfolio *portfolio, int64_t share);

#endif
