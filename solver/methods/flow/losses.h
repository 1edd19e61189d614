/* A guide's prices in integers, and the losses that they imply, cut up by blocks of edges. */
#ifndef SOLVER_METHODS_FLOW_LOSSES_H
#define SOLVER_METHODS_FLOW_LOSSES_H

#include "core/text.h"
#include "solver/methods/flow/least_loss.h"
#include "solver/methods/selection/guide.h"
#include "solver/methods/selection/lagrangian.h"

/* Prices and losses are in units of 2^-sum.bits of profit. Only the edges with a price are
 * numbered. */
struct losses {
    const struct candidates *candidates;
    struct lagrangian sum; /* its total is below 2^61 */
    size_t edges;

    struct priced_edge {
        int64_t price, room;
        int64_t price_before;
        uint32_t first_candidate; /* none before it reaches this edge */
    } * priced_edges;
    struct priced_candidate {
        int64_t gain; /* its profit less the price of its room */
        uint32_t first, end;
        uint32_t next; /* in its bag, plus 1; or 0 */
    } * tasks;
    struct priced_bag {
        int64_t crossings; /* of an edge by a candidate */
        uint32_t head;     /* plus 1 */
        uint32_t visit;
    } * bags;
    uint32_t *priced_before; /* by edge of the candidates */
    uint32_t visit;
};

/* In the candidates' arena. Returns false if memory runs out. */
bool losses_init(struct losses *losses, const struct candidates *candidates);

/* Returns false if the prices are too high to be of use. */
bool losses_price(struct losses *losses, const struct guide *guide);

/* Writes the certificate of the bound that the prices give. */
void losses_write(const struct losses *losses, struct text *certificate);

/* Each bag's loss is split by the share of its crossings that lie in the block, and rounded down.
 * So the losses of disjoint blocks add up to no more than a solution's own. Returns false if the
 * block is too large. Adds the work done to `work`. */
bool losses_block(struct losses *losses, size_t first, size_t end, struct block *block,
                  int64_t *work);

#endif
