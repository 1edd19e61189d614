#include "solver/problems/knapsack/container_packing.h"

#include "solver/methods/containers/lots.h"
#include "solver/problems/knapsack/outcome.h"

struct builder *knapsack_builder(struct search *search, size_t containers, int64_t parts)
{
    struct pieces pieces;
    if (!search_pieces(search, ORDER_DENSITY, &pieces))
        return NULL;
    if (pieces.count > MOST_POOLED)
        search->task->remark = "the containers chose among the 50,000 densest items only";
    pieces.count = (size_t)min64((int64_t)pieces.count, MOST_POOLED);
    struct builder *builder = builder_new(search, pieces.count, containers, parts);
    /* The most profitable pieces start containers. */
    if (builder == NULL || !pieces_sort(search->task, ORDER_PROFIT, pieces) ||
        !pieces_required_first(search->task, pieces)) {
        search_starve(search);
        return NULL;
    }
    struct piece_pool *pool = &builder->pool;
    const int64_t bonus = required_bonus(search->instance);
    pool->pieces = pieces;
    for (size_t i = 0; i < pieces.count; i++) {
        pool->value[i] = pieces.at[i].profit + (pieces.at[i].required ? bonus : 0);
        pool->kinds[i] = UINT8_MAX;
        pool->start[i] = UNASSIGNED;
    }
    piece_pool_sort(pool);
    return builder;
}

void offer_knapsack(struct search *search)
{
    const struct instance *instance = search->instance;
    int64_t profit = 0;
    for (size_t i = 0; i < search->draft.count; i++)
        profit += instance->items[search->draft.placements[i].item].profit;
    const enum outcome outcome = check_required(instance, &search->draft, OUTCOME_UNSOLVED);
    if (outcome == OUTCOME_NO_MEMORY)
        search->starved = search->over = true;
    if (outcome == OUTCOME_PACKED)
        search_offer(search, profit);
    else
        draft_clear(search);
}

bool is_the_best_offered(const struct search *search, int64_t value)
{
    const int64_t bonus = required_bonus(search->instance);
    for (size_t i = 0; i < search->instance->item_count; i++)
        value -= bonus * search->instance->items[i].min_copies;
    return search->has_best && search->best == value;
}

bool pack_augmented(struct builder *builder, int axis, int64_t changes)
{
    struct piece_pool *pool = &builder->pool;
    int64_t sides[] = {pool->search->instance->width, pool->search->instance->height};
    sides[axis] = sides[axis] * pool->parts / (pool->parts + 1);
    if (!builder_restart(builder, open_box(0, 0, sides[0], sides[1])))
        return false;
    builder_improve(builder, changes, INT64_MAX);
    layout_stretch(pool, &builder->current, axis);
    /* Wider shelves can take the pieces in another way, which need not be lower. */
    for (size_t i = 0; i < builder->current.count; i++)
        layout_settle(pool, &builder->current, i);
    layout_reassign(pool, &builder->current, &builder->scratch);
    return true;
}
