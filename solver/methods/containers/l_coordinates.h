/* The coordinates at which the pieces of an arm may end, at a loss of eps (Lemma 38). */
#ifndef SOLVER_METHODS_CONTAINERS_L_COORDINATES_H
#define SOLVER_METHODS_CONTAINERS_L_COORDINATES_H

#include "solver/methods/containers/l_bundles.h"

struct l_coordinates {
    int64_t *exact_until; /* by bundle; NULL if every integer is a coordinate */
    int64_t fineness;
};

/* Coordinates that lose at most 1 / parts of any arm of these bundles. Returns false if memory runs
 * out. */
bool l_coordinates_init(struct l_coordinates *coordinates, const struct l_bundles *bundles,
                        int64_t parts, struct arena *arena);

/* Where a bundle ends that reaches `end`. It is no less than that, and never falls as that rises.
 */
int64_t l_round_up(const struct l_coordinates *coordinates, size_t bundle, int64_t end);

#endif
