/* What the limits on copies and on area say of a block. The copies that a block uses are packed
 * into a few words, so that one sum and one mask tell whether two blocks can go together. */
#ifndef SOLVER_METHODS_GUILLOTINE_SCARCITY_H
#define SOLVER_METHODS_GUILLOTINE_SCARCITY_H

#include "core/memory.h"
#include "solver/methods/guillotine/cutting.h"

struct supply {
    int64_t value, area;
    int64_t copies; /* no more than the sheet holds */
    uint32_t part;
    /* Its field. The mask is 0 if the sheet cannot hold more copies than there are. */
    uint32_t word, shift, mask;
};

struct scarcity {
    struct supply *supplies; /* the wanted parts, by falling value for their area */
    size_t count;

    size_t words;
    uint64_t *excess;   /* what, added to the counts, sets a field's top bit if it has too many */
    uint64_t *top_bits; /* those bits */

    /* The Lagrangian bound, in units of 2^-bits of value. With area at this price, no pattern is
     * worth more than the sheet's area plus each part's surplus over the price of its own. */
    int bits;
    int64_t area_price, bound;
    int64_t expected_parts; /* in a good pattern */
};

/* Returns false if memory runs out. */
bool scarcity_init(struct scarcity *scarcity, const struct cutting *cutting, struct arena *arena);

/* A copy's value less the price of its area. */
static inline int64_t scarcity_surplus(const struct scarcity *scarcity, const struct supply *supply)
{
    return (supply->value << scarcity->bits) - scarcity->area_price * supply->area;
}

/* Sums two blocks' counts, and returns whether there are that many copies. */
static inline bool scarcity_add(const struct scarcity *scarcity, const uint64_t *a,
                                const uint64_t *b, uint64_t *sum)
{
    for (size_t i = 0; i < scarcity->words; i++) {
        sum[i] = a[i] + b[i];
        if (((sum[i] + scarcity->excess[i]) & scarcity->top_bits[i]) != 0)
            return false;
    }
    return true;
}

/* The fractional knapsack: the most that the copies not among `counts` add in that much area. */
int64_t scarcity_rest(const struct scarcity *scarcity, const uint64_t *counts, int64_t area);

#endif
