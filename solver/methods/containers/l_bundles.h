/* The pieces of an arm in bundles, each of which the table of Ls takes or leaves as a whole. */
#ifndef SOLVER_METHODS_CONTAINERS_L_BUNDLES_H
#define SOLVER_METHODS_CONTAINERS_L_BUNDLES_H

#include "solver/methods/containers/l_packing.h"

struct l_part {
    size_t way;
    int64_t copies;
};

/* As long as its longest piece, and as thick as all of them together. */
struct l_bundle {
    int64_t length, thickness, value;
    size_t first, end; /* its parts */
};

struct l_bundles {
    struct l_bundle *at; /* by falling length */
    size_t count;
    struct l_part *parts;
    bool is_coarse; /* not every choice of the pieces is a choice of bundles */
};

/* Batches the copies on offer, which is by way, as 1, 2, 4 and so on. If that makes more than
 * `most` batches, it bundles pieces of like length and yield instead, into about that many.
 * Returns false if memory runs out. */
bool l_bundle(const struct l_problem *problem, const struct l_arm *arm, const int64_t *offer,
              size_t most, struct arena *arena, struct l_bundles *bundles);

#endif
