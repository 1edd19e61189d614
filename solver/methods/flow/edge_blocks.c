/* A bound for ufp and sap below the linear program's: the least losses of disjoint blocks of edges,
 * each found on its own, come off it. The blocks are the nodes of binary trees. One is searched
 * once its halves are settled, for a loss a little above what is known, and again until it has one.
 */
#include "solver/methods/flow/edge_blocks.h"

#include "solver/methods/flow/losses.h"
#include "solver/methods/selection/selection_search.h"

#include <string.h>

enum {
    LEVELS = 7,
    FIRST_ALLOWANCE = 2000, /* of work for a block; it trebles with each pass over them all */
};

_Static_assert(1 << (LEVELS - 1) <= MOST_BLOCK_EDGES, "a root must fit in a block");

struct node {
    int64_t loss; /* no solution has less */
    int64_t spent;
    bool is_settled;
};

struct blocking {
    struct losses losses;
    int edition;
    struct node *nodes[LEVELS];
    size_t level, at; /* the node in hand */
    int64_t allowance;
    bool is_built, is_any_open;
    struct block block;
    struct probe probe;
};

static size_t nodes_at(size_t edges, size_t level)
{
    return (edges + ((size_t)1 << level) - 1) >> level;
}

/* Starts over from the guide's latest prices. */
static void follow(struct search *search, struct blocking *own, const struct guide *guide)
{
    const struct candidates *candidates = guide->candidates;
    if (own->edition == 0 && !losses_init(&own->losses, candidates))
        (void)was_built(search, BUILDING_NO_MEMORY);
    for (size_t level = 0; level < LEVELS && own->edition == 0; level++)
        own->nodes[level] =
            search_array(search, nodes_at(candidates->edges, level) + 1, sizeof(struct node));
    own->edition = guide->edition;
    own->allowance = 0;
    if (search->over || !losses_price(&own->losses, guide))
        return;
    struct text certificate = {0};
    losses_write(&own->losses, &certificate);
    search_prove_by(search, PROOF_BY_PROGRAM,
                    (int64_t)(own->losses.sum.total >> own->losses.sum.bits), &certificate);
    for (size_t level = 0; level < LEVELS; level++) {
        const size_t count = nodes_at(own->losses.edges, level);
        memset(own->nodes[level], 0, count * sizeof(struct node));
        own->nodes[level][count] = (struct node){.is_settled = true};
    }
    own->level = own->at = 0;
    own->allowance = FIRST_ALLOWANCE;
    own->is_built = own->is_any_open = false;
    search->work += 3 * (int64_t)candidates->count;
}

static void end_level(struct search *search, struct blocking *own)
{
    int64_t bound = (int64_t)own->losses.sum.total;
    for (size_t at = 0; at < own->at; at++)
        bound -= own->nodes[own->level][at].loss;
    search_prove_by(search, PROOF_BY_BLOCKS, bound >> own->losses.sum.bits, NULL);
    own->at = 0;
    own->level = (own->level + 1) % LEVELS;
    if (own->level == 0) {
        own->allowance = own->is_any_open ? 3 * min64(own->allowance, INT64_MAX / 3) : 0;
        own->is_any_open = false;
    }
}

/* Returns the work done. */
static int64_t probe_node(struct blocking *own, struct node *node)
{
    const size_t first = own->at << own->level;
    const size_t end =
        (size_t)min64((int64_t)((own->at + 1) << own->level), (int64_t)own->losses.edges);
    int64_t work = 0;
    if (!own->is_built && !losses_block(&own->losses, first, end, &own->block, &work)) {
        node->is_settled = true;
        return work;
    }
    if (!own->is_built || own->probe.is_over) {
        int64_t all_room = 0;
        for (size_t edge = 0; edge < own->block.edges; edge++)
            all_room += own->block.price[edge] * own->block.room[edge];
        work += probe_start(&own->probe, &own->block,
                            node->loss + 1 + max64(all_room / 4000, node->loss / 5));
    }
    own->is_built = true;
    work += probe_advance(&own->probe, min64(TURN_WORK, own->allowance - node->spent));
    if (own->probe.is_over) {
        node->loss = max64(node->loss, own->probe.limit);
        node->is_settled = own->probe.has_found;
    }
    return work;
}

static void visit_node(struct search *search, struct blocking *own)
{
    struct node *node = &own->nodes[own->level][own->at];
    bool is_ready = true;
    if (own->level > 0) {
        const struct node *halves = &own->nodes[own->level - 1][2 * own->at];
        node->loss = max64(node->loss, halves[0].loss + halves[1].loss);
        is_ready = halves[0].is_settled && halves[1].is_settled;
    }
    if (is_ready && !node->is_settled && node->spent < own->allowance) {
        const int64_t work = probe_node(own, node);
        node->spent += work;
        search->work += work;
    } else {
        own->is_any_open |= !node->is_settled;
        own->is_built = false;
        own->at++;
    }
}

static bool turn(struct search *search, void *state)
{
    struct blocking *own = state;
    const struct selection_search *shared = search->shared;
    const int64_t end = search->work + TURN_WORK;
    if (own->edition != shared->guide.edition)
        follow(search, own, &shared->guide);
    for (; own->allowance > 0 && search->work < end; search->work++) {
        if (own->at == nodes_at(own->losses.edges, own->level))
            end_level(search, own);
        else
            visit_node(search, own);
    }
    search->work = max64(search->work, end);
    return own->allowance > 0 || awaits_guide(shared);
}

void add_edge_blocks(struct portfolio *portfolio, int64_t share)
{
    (void)portfolio_add(portfolio, turn, sizeof(struct blocking), share);
}
