/* A knapsack's items with their copies kept together, so that no search has to list them. */
#ifndef SOLVER_METHODS_CONTAINERS_LOTS_H
#define SOLVER_METHODS_CONTAINERS_LOTS_H

#include "solver/methods/search/search.h"

/* The required copies of an item, or its other copies. */
struct lot {
    struct piece piece;
    int64_t copies;
    int64_t value; /* of one copy: its profit, and the bonus if it is required */
};

struct lots {
    struct lot *at;
    size_t count;
    bool has_required;
};

/* What a required copy is worth beyond its profit: more than all profits together, as far as 63
 * bits allow. The values of all copies then add up to less than 2^60. */
int64_t required_bonus(const struct instance *instance);

/* The lots that fit the box and have a value. Returns false if memory runs out. */
bool lots_of(struct search *search, struct lots *lots);

/* In how many ways the lot's piece may lie: as it is, and perhaps turned. */
static inline int lot_turns(const struct instance *instance, const struct lot *lot)
{
    const struct piece piece = lot->piece;
    return 1 + (instance->variant.rotate && piece.w != piece.h &&
                instance_holds(instance, piece.h, piece.w));
}

#endif
