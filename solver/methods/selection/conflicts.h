/* Which rectangles of mwisr exclude each other, and the maximal sets that share a point. */
#ifndef SOLVER_METHODS_SELECTION_CONFLICTS_H
#define SOLVER_METHODS_SELECTION_CONFLICTS_H

#include "solver/methods/selection/candidates.h"

#include <signal.h>

/* Lists of candidates, one after another. Starts zeroed; the owner frees it. */
struct lists {
    uint32_t *members;
    size_t *starts; /* one more than there are lists */
    size_t count, size, member_capacity, start_capacity;
};

void lists_free(struct lists *lists);

enum building {
    BUILT,
    BUILDING_TOO_LARGE, /* or `stop`, which may be NULL, was set on the way */
    BUILDING_NO_MEMORY,
};

enum {
    MOST_CONFLICTS = 20000000,
    MOST_ENTRIES = 4000000, /* of all the cliques, or of a linear program */
};

/* Adds one list, unless all together would then have more than `most` members. */
enum building lists_add(struct lists *lists, const uint32_t *members, size_t count, size_t most);

/* For each candidate, the others that overlap it or share its bag. Tasks count as lying on the
 * floor. */
enum building list_conflicts(const struct candidates *candidates, const volatile sig_atomic_t *stop,
                             struct lists *conflicts);

/* Every maximal clique of at least two rectangles, once. */
enum building list_cliques(const struct candidates *candidates, const struct lists *conflicts,
                           const volatile sig_atomic_t *stop, struct lists *cliques);

/* The same for the conflicts of both kinds together, which with bags gives a stronger program. No
 * candidate may have more than 128. */
enum building list_mixed_cliques(const struct lists *conflicts, const volatile sig_atomic_t *stop,
                                 struct lists *cliques);

#endif
