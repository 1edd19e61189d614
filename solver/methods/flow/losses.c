#include "solver/methods/flow/losses.h"

#include "solver/methods/selection/price_list.h"

#include <math.h>
#include <string.h>

bool losses_init(struct losses *losses, const struct candidates *candidates)
{
    *losses = (struct losses){
        .candidates = candidates,
        .priced_edges =
            arena_array(candidates->arena, candidates->edges + 1, sizeof *losses->priced_edges),
        .tasks = arena_array(candidates->arena, candidates->count, sizeof *losses->tasks),
        .bags = arena_array(candidates->arena, candidates->bags, sizeof *losses->bags),
        .priced_before = arena_array(candidates->arena, candidates->edges + 1, sizeof(uint32_t)),
    };
    return losses->priced_edges != NULL && losses->tasks != NULL && losses->bags != NULL &&
           losses->priced_before != NULL && lagrangian_init(&losses->sum, candidates);
}

/* Prices far below the mean count as none. */
static void price_edges(struct losses *losses, const struct guide *guide, double all_room)
{
    const struct candidates *candidates = losses->candidates;
    losses->edges = 0;
    for (size_t edge = 0; edge < candidates->edges; edge++) {
        const int64_t room = candidates->capacity[edge];
        if (guide->edge_price[edge] * (double)room > 1e-4 * all_room / (double)candidates->edges) {
            struct priced_edge *priced = &losses->priced_edges[losses->edges++];
            priced->price = (int64_t)ldexp(guide->edge_price[edge], losses->sum.bits);
            priced->room = room;
            priced[1].price_before = priced->price_before + priced->price;
            lagrangian_add_room(&losses->sum, priced->price, room);
        }
        losses->priced_before[edge + 1] = (uint32_t)losses->edges;
    }
}

static void price_candidates(struct losses *losses)
{
    const struct candidates *candidates = losses->candidates;
    memset(losses->bags, 0, candidates->bags * sizeof *losses->bags);
    for (size_t i = 0, reached = 0; i < candidates->count; i++) {
        const struct candidate *candidate = &candidates->at[i];
        struct priced_bag *bag = &losses->bags[candidate->bag];
        const uint32_t first = losses->priced_before[candidate->first];
        const uint32_t end = losses->priced_before[candidate->end];
        /* A candidate fits on its own, so it costs no more than all the room. */
        const int64_t price = candidate->h * (losses->priced_edges[end].price_before -
                                              losses->priced_edges[first].price_before);
        const int64_t gain = (int64_t)lagrangian_add_candidate(&losses->sum, candidate, price);
        losses->tasks[i] = (struct priced_candidate){gain, first, end, bag->head};
        bag->crossings += end - first;
        bag->head = (uint32_t)i + 1;
        while (reached < end)
            losses->priced_edges[reached++].first_candidate = (uint32_t)i;
    }
}

bool losses_price(struct losses *losses, const struct guide *guide)
{
    const struct candidates *candidates = losses->candidates;
    double all_room = 0;
    double all_profit = 1;
    for (size_t edge = 0; edge < candidates->edges; edge++)
        all_room += guide->edge_price[edge] * (double)candidates->capacity[edge];
    for (size_t i = 0; i < candidates->count; i++)
        all_profit += (double)candidates->at[i].profit;
    const int bits = 59 - ilogb(all_room + all_profit);
    if (bits < 0)
        return false;
    lagrangian_start(&losses->sum, bits);
    price_edges(losses, guide, all_room);
    price_candidates(losses);
    return true;
}

void losses_write(const struct losses *losses, struct text *certificate)
{
    struct price_list list = price_list_begin(losses->candidates, losses->sum.bits, certificate);
    const uint32_t *before = losses->priced_before;
    for (size_t edge = 0; edge < losses->candidates->edges; edge++)
        if (before[edge + 1] > before[edge])
            price_list_add_edge(&list, edge, losses->priced_edges[before[edge]].price);
}

/* To the block's open bag. Of two ways with the same load, only the better stays. */
static void add_way(struct block *block, struct way way)
{
    size_t *end = &block->starts[block->bags + 1];
    size_t at = block->starts[block->bags];
    while (at < *end && (block->ways[at].first != way.first || block->ways[at].end != way.end ||
                         block->ways[at].demand != way.demand))
        at++;
    if (at < *end && block->ways[at].loss <= way.loss)
        return;
    *end += at == *end;
    for (; at > block->starts[block->bags] && block->ways[at - 1].loss > way.loss; at--)
        block->ways[at] = block->ways[at - 1];
    block->ways[at] = way;
}

static bool add_bag(const struct losses *losses, const struct priced_bag *bag, size_t first,
                    struct block *block, int64_t *work)
{
    const size_t start = block->starts[block->bags];
    if (block->bags == MOST_BLOCK_BAGS || start == MOST_BLOCK_WAYS)
        return false;
    size_t *end = &block->starts[block->bags + 1];
    const int64_t best_gain = (int64_t)losses->sum.bag_gain[bag - losses->bags];
    int64_t crossings = 0;
    *end = start;
    add_way(block, (struct way){.loss = best_gain});
    for (uint32_t next = bag->head; next != 0; next = losses->tasks[next - 1].next) {
        const struct priced_candidate *candidate = &losses->tasks[next - 1];
        const int64_t from = max64(candidate->first - (int64_t)first, 0);
        const int64_t to = min64(candidate->end - (int64_t)first, (int64_t)block->edges);
        struct way way = {.loss = best_gain - candidate->gain};
        if (from < to)
            way = (struct way){way.loss, losses->candidates->at[next - 1].h, (size_t)from,
                               (size_t)to};
        if (*end == MOST_BLOCK_WAYS)
            return false;
        add_way(block, way);
        crossings += max64(to - from, 0);
        *work += 2 + (int64_t)(*end - start) / 4;
    }
    for (struct way *way = block->ways + start; way < block->ways + *end; way++)
        way->loss = (int64_t)((int128)way->loss * crossings / bag->crossings);
    block->bags++;
    return true;
}

bool losses_block(struct losses *losses, size_t first, size_t end, struct block *block,
                  int64_t *work)
{
    const struct candidates *candidates = losses->candidates;
    block->edges = end - first;
    block->bags = 0;
    for (size_t edge = first; edge < end; edge++) {
        block->room[edge - first] = losses->priced_edges[edge].room;
        block->price[edge - first] = losses->priced_edges[edge].price;
    }
    losses->visit++;
    for (size_t i = losses->priced_edges[first].first_candidate;
         i < candidates->count && losses->tasks[i].first < end; i++, ++*work) {
        const struct priced_candidate *candidate = &losses->tasks[i];
        struct priced_bag *bag = &losses->bags[candidates->at[i].bag];
        if (candidate->end <= first || candidate->end == candidate->first ||
            bag->visit == losses->visit)
            continue;
        bag->visit = losses->visit;
        if (!add_bag(losses, bag, first, block, work))
            return false;
    }
    return true;
}
