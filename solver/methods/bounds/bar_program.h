/* The linear program of the bar relaxation, by column generation through Clp. */
#ifndef SOLVER_METHODS_BOUNDS_BAR_PROGRAM_H
#define SOLVER_METHODS_BOUNDS_BAR_PROGRAM_H

#include "solver/methods/bounds/scale_pairs.h"

#include <signal.h>

struct bar_work {
    const struct instance *instance;
    struct arena *arena;
    int64_t effort_left; /* in table cells, with the simplex method's work priced in them */
    const volatile sig_atomic_t *stop;
};

static inline bool bar_work_is_spent(const struct bar_work *work)
{
    return work->effort_left <= 0 || (work->stop != NULL && *work->stop);
}

/* Replaces a rated pair's scale along one axis by any stronger one that it finds. Returns false
 * if memory runs out. */
bool bar_improve(struct bar_work *work, struct scale_pair *pair, int axis,
                 struct knapsack_entry *entries);

#endif
