/* Ways to weigh tiles so that any that fit a box together weigh no more than it does. Each is the
 * area after both axes are rescaled by dual feasible functions (Fekete and Schepers 2004). */
#ifndef SOLVER_OPINION_GAUGES_H
#define SOLVER_OPINION_GAUGES_H

#include "solver/opinion/puzzle.h"

enum {
    GAUGES = 8
};

/* Under each gauge, and at most 2^54. The first gauge is the plain area. */
struct weight {
    int64_t under[GAUGES];
};

/* Rates a gauge by the tiles' weights and the box's; more is better. It only steers. */
typedef double gauge_merit(const void *context, const int64_t *weights, size_t count, int64_t box);

/* Weighs the box and each tile, of any number, under the best gauges. False if memory runs out. */
bool gauges_choose(struct inquiry *inquiry, const struct puzzle *puzzle, gauge_merit *merit,
                   const void *context, struct weight *box, struct weight *weights);

/* Whether the tiles outweigh the box under any gauge at all. */
bool gauges_overflow(struct inquiry *inquiry, const struct puzzle *puzzle);

static inline bool weight_is_within(const struct weight *weight, const struct weight *room)
{
    bool is_within = true;
    for (size_t gauge = 0; gauge < GAUGES; gauge++)
        is_within &= weight->under[gauge] <= room->under[gauge];
    return is_within;
}

static inline struct weight weight_less(struct weight room, const struct weight *weight)
{
    for (size_t gauge = 0; gauge < GAUGES; gauge++)
        room.under[gauge] -= weight->under[gauge];
    return room;
}

#endif
