/* The procedure delete&shift of section 4.1, applied to a given L-packing. */
#ifndef SOLVER_METHODS_CONTAINERS_L_SHIFTING_H
#define SOLVER_METHODS_CONTAINERS_L_SHIFTING_H

#include "solver/methods/containers/l_packing.h"

enum shifting_outcome {
    SHIFTING_DONE,
    SHIFTING_NOT_LONG, /* an item is not longer than half the box either way */
    SHIFTING_NOT_AN_L, /* stacked by length in two arms, the items overlap */
    SHIFTING_NO_MEMORY,
};

struct l_shifting {
    /* Lemma 41 has deleted_profit <= 2 eps profit, and Lemma 42 that no item ends higher. */
    struct shifted_arm {
        int64_t rounds; /* r, from 1 to 1 / eps */
        size_t deleted;
        int64_t profit, deleted_profit;
        int64_t thickness, shifted_thickness;
    } arms[2];
};

/* Stacks a knapsack's packing as an L, deletes some items, and shifts the rest to the coordinates
 * of Lemma 44 for eps = 1 / parts, rounded down to integers. Each arm takes the number of rounds
 * that deletes the least profit. Required copies are deleted like any others. Unless that is done,
 * the packing is left as it was. */
enum shifting_outcome l_delete_and_shift(const struct instance *instance, struct packing *packing,
                                         int64_t parts, struct l_shifting *report);

#endif
