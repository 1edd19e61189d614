/* The engine of `auto` and `exact` that ruins and recreates a guillotine packing. */
#ifndef SOLVER_PROBLEMS_STRIP_RECREATE_H
#define SOLVER_PROBLEMS_STRIP_RECREATE_H

#include "solver/methods/search/portfolio.h"

/* Adds itself, and returns true, only if it suits the instance. */
bool strip_add_recreating(struct portfolio *portfolio, int64_t share);

#endif
