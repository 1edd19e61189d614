/* The engine of `auto` and `exact` that runs a beam search on skylines. */
#ifndef SOLVER_PROBLEMS_STRIP_BEAM_H
#define SOLVER_PROBLEMS_STRIP_BEAM_H

#include "solver/methods/search/portfolio.h"

/* Adds itself, and returns true, only if it suits the instance. */
bool strip_add_beam(struct portfolio *portfolio, int64_t share);

#endif
