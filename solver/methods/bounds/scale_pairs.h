/* A scale for each axis gives every item a new area. This finds the pairs of scales that bound an
 * instance best. */
#ifndef SOLVER_METHODS_BOUNDS_SCALE_PAIRS_H
#define SOLVER_METHODS_BOUNDS_SCALE_PAIRS_H

#include "solver/methods/bounds/knapsack_1d.h"
#include "solver/methods/bounds/scales.h"

struct scale_pair {
    struct scale axis[2];
    int64_t bound;
    double strength; /* the bound before rounding, negated for a knapsack; for ranking only */
    /* A knapsack's bound is that of a table of so many cells or, if there are none, Dantzig's. */
    int64_t cells;
    struct density critical;
};

static inline int64_t scale_pair_capacity(const struct scale_pair *pair)
{
    return pair->axis[0].capacity * pair->axis[1].capacity;
}

static inline int64_t scale_pair_area(const struct scale_pair *pair, size_t item)
{
    return scaled_area(&pair->axis[0], &pair->axis[1], item);
}

/* Sets the bound and the strength. `entries` is scratch room, one for each item. */
void scale_pair_rate(const struct instance *instance, struct scale_pair *pair,
                     struct knapsack_entry *entries);

/* Tightens a rated pair's bound on a knapsack by counting whole copies. Returns false if memory
 * runs out. */
bool scale_pair_tighten(const struct instance *instance, struct scale_pair *pair,
                        struct knapsack_entry *entries, int64_t effort);

/* Ends a certificate of the pair's bound. */
void scale_pair_write(const struct instance *instance, const struct scale_pair *pair,
                      struct text *certificate);

enum {
    MOST_SCALE_PAIRS = 12
};

/* The strongest first. */
struct scale_pairs {
    struct scale_pair at[MOST_SCALE_PAIRS];
    size_t count;
};

/* Rates as many pairs of dual feasible functions as about a millisecond allows, and at least the
 * plain area. Returns false if memory runs out. */
bool scale_pairs_of(const struct instance *instance, struct arena *arena,
                    struct scale_pairs *pairs);

/* At most how many copies of one item a knapsack holds. */
int64_t most_copies(const struct instance *instance, const struct item *item);

#endif
