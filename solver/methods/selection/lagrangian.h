/* The Lagrangian bound. Any prices on the cliques or edges, none negative, bound the profit: by all
 * the room at those prices, plus for each bag the most that one of its candidates gains after
 * paying for its room. The sum is taken in integers, so it holds wherever the prices came from. */
#ifndef SOLVER_METHODS_SELECTION_LAGRANGIAN_H
#define SOLVER_METHODS_SELECTION_LAGRANGIAN_H

#include "solver/methods/selection/candidates.h"

/* Prices and gains are in units of 2^-bits of profit. The caller picks `bits` so that none
 * overflows. */
struct lagrangian {
    const struct candidates *candidates;
    int bits;
    int128 total;
    int128 *bag_gain; /* by bag: the best of its candidates', or 0 */
};

/* In the candidates' arena. Returns false if memory runs out. */
bool lagrangian_init(struct lagrangian *sum, const struct candidates *candidates);

/* Starts a sum, to which the caller then adds every priced row and every candidate. */
void lagrangian_start(struct lagrangian *sum, int bits);

static inline void lagrangian_add_room(struct lagrangian *sum, int128 price, int64_t room)
{
    sum->total += price * room;
}

/* Returns the candidate's gain: its profit less the price of its room. */
static inline int128 lagrangian_add_candidate(struct lagrangian *sum,
                                              const struct candidate *candidate, int128 price)
{
    const int128 gain = ((int128)candidate->profit << sum->bits) - price;
    int128 *most = &sum->bag_gain[candidate->bag];
    if (gain > *most) {
        sum->total += gain - *most;
        *most = gain;
    }
    return gain;
}

#endif
