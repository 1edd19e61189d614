/* Strip packing: all items in the least height. */
#ifndef SOLVER_PROBLEMS_STRIP_PROBLEM_H
#define SOLVER_PROBLEMS_STRIP_PROBLEM_H

#include "solver/base/algorithm.h"
#include "solver/methods/search/portfolio.h"

extern const struct algorithm strip_auto, strip_exact, strip_nfdh, strip_ffdh, strip_bottom_left,
    strip_sleator, strip_steinberg, strip_skyline, strip_maxrects, strip_containers,
    strip_kenyon_remila;

extern const struct bound_method strip_bounds[];

/* The engines of `auto` and `exact`. Each adds itself only if it suits the instance. */

/* Anneals toward a lower strip: with every piece, or with the large ones as a frame for the rest.
 */
void strip_add_annealing(struct portfolio *portfolio, int64_t share);
void strip_add_framing(struct portfolio *portfolio, int64_t share);

void strip_add_proof(struct portfolio *portfolio, int64_t share);

#endif
