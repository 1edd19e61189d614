/* The configuration program, which packs slices into boxes. A configuration is some slices side by
 * side, and the program says how high each is repeated in each box (Lemma 27's types). */
#ifndef SOLVER_METHODS_SLICES_CONFIGURATIONS_H
#define SOLVER_METHODS_SLICES_CONFIGURATIONS_H

#include "solver/methods/slices/grouping.h"
#include "solver/methods/slices/room.h"

struct slicing {
    const struct group *groups;
    size_t group_count;
    struct structure boxes;
    /* Prices are whole multiples of 1 / resolution. So with up to k slices in a configuration, the
     * solution for one box is within 1 + (k + 2) / resolution of the least height. */
    int64_t resolution;
};

/* One configuration, repeated. */
struct layer {
    size_t box;
    int64_t h;       /* rounded up, so a box's layers may pass its top by a unit each */
    int64_t *widths; /* of its slices */
    size_t count;
};

/* By box. There are no more than groups and closed boxes together. */
struct layers {
    struct layer *at;
    size_t count;
};

/* Covers the slices with the least area of the boxes, by column generation with Clp. Slices for
 * which there is no room are left out. Returns whether the search goes on. */
bool configure(struct room *room, const struct slicing *slicing, struct layers *layers);

#endif
