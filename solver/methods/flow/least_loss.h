/* A few neighbouring edges as a problem of their own: take one way for each bag, within the edges'
 * room, so that the ways' losses and the price of the unused room are least. All in integers. */
#ifndef SOLVER_METHODS_FLOW_LEAST_LOSS_H
#define SOLVER_METHODS_FLOW_LEAST_LOSS_H

#include "core/integers.h"

#include <stdbool.h>
#include <stddef.h>

enum {
    MOST_BLOCK_EDGES = 64,
    MOST_BLOCK_BAGS = 512,
    MOST_BLOCK_WAYS = 4096,
};

struct way {
    int64_t loss, demand;
    size_t first, end;
};

/* No loss, and not the price of all the room, passes 2^61. */
struct block {
    size_t edges, bags;
    int64_t room[MOST_BLOCK_EDGES], price[MOST_BLOCK_EDGES];
    size_t starts[MOST_BLOCK_BAGS + 1]; /* by bag, into `ways` */
    struct way ways[MOST_BLOCK_WAYS];   /* each bag's by rising loss, the first at 0 */
};

/* A depth-first search for a loss below a limit. */
struct probe {
    const struct block *block;
    int64_t limit; /* falls to the loss of each solution found */
    bool has_found, is_over;
    size_t depth, depths;
    struct level {
        size_t bag, next;
        int64_t loss;
        /* By edge. Each bag's least load on it is taken off at the start. */
        int64_t room[MOST_BLOCK_EDGES], least[MOST_BLOCK_EDGES], most_to_come[MOST_BLOCK_EDGES];
        size_t first, end; /* the edges that the bag touches */
        int64_t waste;     /* the price of the room that the bags to come cannot fill */
    } levels[MOST_BLOCK_BAGS + 1];
};

/* Both return the work done. Once the probe is over, no loss is below its limit. */
int64_t probe_start(struct probe *probe, const struct block *block, int64_t limit);
int64_t probe_advance(struct probe *probe, int64_t work);

#endif
