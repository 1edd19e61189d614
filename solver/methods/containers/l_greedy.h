/* Fills and improves an L one arm at a time, in O(n log n) for each turn. */
#ifndef SOLVER_METHODS_CONTAINERS_L_GREEDY_H
#define SOLVER_METHODS_CONTAINERS_L_GREEDY_H

#include "solver/methods/containers/l_packing.h"

/* Takes out any copies that the lots do not have. Then it adds what fits to each arm, and packs
 * each anew while that gains. If all the pieces fit in one L and none may turn, then it finds
 * them all from an empty L, starting with one arm or the other. */
void l_improve(const struct l_problem *problem, struct l_packing *packing, int first_arm);

/* Replaces the packing by a start for l_improve. It admits the pieces by falling density, so that
 * poor pieces of one arm do not shut out good ones of the other. */
void l_start_densely(const struct l_problem *problem, struct l_packing *packing, int first_arm);

#endif
