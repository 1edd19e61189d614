/* The best packing in K containers (Theorem 12 without its loss), by an exhaustive search that can
 * be broken off and resumed. */
#ifndef SOLVER_METHODS_CONTAINERS_ENUMERATE_H
#define SOLVER_METHODS_CONTAINERS_ENUMERATE_H

#include "solver/methods/containers/arrange.h"

enum {
    MOST_ENUMERATED_CONTAINERS = MOST_ARRANGED,
    MOST_ENUMERATED_PIECES = 10000, /* each is a level of the recursion */
};

struct enumeration;

/* Within those limits. `offer` is called when the search's draft has a better packing. NULL if the
 * search is over. */
struct enumeration *enumeration_new(struct search *search, size_t containers, int64_t parts,
                                    void (*offer)(struct search *search));

/* Spends about that much work on beating `best`, which is in the values of struct lot, and updates
 * it. Returns whether the search is complete: no packing in the containers is better. */
bool enumeration_advance(struct enumeration *enumeration, int64_t work, int64_t *best);

#endif
