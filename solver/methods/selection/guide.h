/* The best solution so far of the tasks' linear program, exact or not, for the searches to steer
 * by.
 *
 * Any prices on the edges give a bound (see lagrangian.h). That bound less a solution's profit is a
 * sum of losses, none of them negative: the price of each edge's unused room, and for each bag how
 * far its chosen task falls short of its best after paying for room. */
#ifndef SOLVER_METHODS_SELECTION_GUIDE_H
#define SOLVER_METHODS_SELECTION_GUIDE_H

#include "solver/methods/selection/candidates.h"

struct guide {
    const struct candidates *candidates;
    int edition;        /* 0 until the first is published */
    double *edge_price; /* of one unit of demand; finite, and not negative */
    double *share;      /* by candidate */
    double *price_sums; /* of the edges before each */
};

/* In the candidates' arena. Returns false if memory runs out. */
bool guide_init(struct guide *guide, const struct candidates *candidates);

/* Follows a change of the prices and shares. */
void guide_publish(struct guide *guide);

/* What the room that the candidate takes is worth. */
static inline double guide_price(const struct guide *guide, size_t index)
{
    const struct candidate *candidate = &guide->candidates->at[index];
    return (double)candidate->h *
           (guide->price_sums[candidate->end] - guide->price_sums[candidate->first]);
}

#endif
