/* An instance of mwisr, ufp or sap as its algorithms want it: only the copies that could be chosen,
 * each in a bag, and a path with only the edges that can bind. */
#ifndef SOLVER_METHODS_SELECTION_CANDIDATES_H
#define SOLVER_METHODS_SELECTION_CANDIDATES_H

#include "core/instance.h"
#include "core/memory.h"

struct candidate {
    int64_t x, y, w, h, profit;
    int64_t bottleneck;  /* the least capacity along a task */
    uint32_t first, end; /* its edges */
    uint32_t item;
    uint32_t bag; /* from 0; a candidate without one has its own */
};

struct candidates {
    enum problem problem;
    struct arena *arena;  /* holds all that is built on the candidates */
    struct candidate *at; /* by rising x */
    size_t count, bags;
    int64_t *capacity; /* by edge */
    int64_t *point;    /* by edge: where it has that capacity, from the start of the profile */
    size_t edges;
};

/* These return false if memory runs out. */
bool candidates_init(struct candidates *candidates, const struct instance *instance,
                     struct arena *arena);

/* The large tasks, hung from their bottlenecks, as candidates of mwisr (Figure 6.2). */
bool candidates_top_drawn(const struct candidates *tasks, struct candidates *rectangles);

static inline bool candidate_is_small(const struct candidate *candidate)
{
    return 2 * candidate->h <= candidate->bottleneck;
}

static inline bool tasks_overlap(const struct candidate *a, const struct candidate *b)
{
    return a->first < b->end && b->first < a->end;
}

#endif
