/* The engines that price the edges of a path, and bound the profit by those prices. */
#ifndef SOLVER_METHODS_FLOW_RELAXATIONS_H
#define SOLVER_METHODS_FLOW_RELAXATIONS_H

#include "solver/methods/search/portfolio.h"

void add_flow_relaxations(struct portfolio *portfolio);

#endif
