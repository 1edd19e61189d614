#include "solver/problems/knapsack/chapter_5.h"

#include "solver/methods/repacking/repacking.h"

#include <stdlib.h>

/* Theorem 72 gives half of the room that Lemma 74 frees to a stack of thin items, and the other
 * half to the rounding into containers. */
static int64_t thin_height(const struct repacking *repacking)
{
    return (int64_t)divide_up(repacking->instance->height, (int128)4 * repacking->parts);
}

static struct opening_layout open_contracted(const struct repacking *repacking)
{
    const int64_t side = repacking->instance->width;
    const int64_t thin = thin_height(repacking);
    struct opening_layout opening = open_box(0, 0, side, side - thin);
    opening.containers[opening.container_count++] =
        (struct region){REGION_HORIZONTAL, 0, side - thin, side, thin};
    return opening;
}

/* Lemma 73 outlines either Steinberg's box, or the massive item, a container and a box. */
static struct opening_layout open_around(const struct piece_pool *pool,
                                         const struct repacking *repacking)
{
    const struct structure *structure = &repacking->structure;
    const struct placement *massive = repacking->packing.placements;
    size_t piece = 0;
    while (piece < pool->pieces.count &&
           (pool->pieces.at[piece].item != massive->item || pool->start[piece] == WITHHELD))
        piece++;
    if (structure->at[0].kind == REGION_STEINBERG || piece == pool->pieces.count)
        return open_box(0, 0, repacking->instance->width, repacking->instance->height);
    struct opening_layout opening = {
        .has_first_shape = true,
        .first_shape = 2 * piece + (pool->pieces.at[piece].turned != massive->turned),
    };
    for (size_t i = 0; i < structure->count; i++) {
        const struct region region = structure->at[i];
        if (region.kind == REGION_BOX)
            opening.cells[opening.cell_count++] =
                (struct region){REGION_AREA, region.x, region.y, region.w, region.h};
        else
            opening.containers[opening.container_count++] = region;
    }
    return opening;
}

/* Withholds the copies that the lemma gave up, unless they are required or at most `thin` thick.
 * Returns false if memory runs out. */
static bool withhold_dropped(struct piece_pool *pool, const struct repacking *repacking,
                             int64_t thin)
{
    int64_t *dropped = array_new(repacking->instance->item_count, sizeof *dropped);
    if (dropped == NULL)
        return false;
    for (size_t i = 0; i < repacking->count; i++)
        dropped[repacking->items[i].item]++;
    for (size_t i = 0; i < repacking->packing.count; i++)
        dropped[repacking->packing.placements[i].item]--;
    for (size_t i = 0; i < pool->pieces.count; i++) {
        const struct piece *piece = &pool->pieces.at[i];
        if (!piece->required && min64(piece->w, piece->h) > thin && dropped[piece->item]-- > 0)
            pool->start[i] = WITHHELD;
    }
    free(dropped);
    return true;
}

/* Returns false if memory runs out. */
static bool follow_lemma(struct piece_pool *pool, struct opening_layout *opening)
{
    const struct instance *instance = pool->search->instance;
    const struct packing *best = &pool->search->task->packing;
    const int64_t parts = max64(pool->parts, lemma_contraction.least_parts);
    struct repacking repacking;
    struct error error;
    bool ok = repacking_make(&lemma_massive_item, instance, best, parts, &repacking, &error);
    const bool contracts = !ok && error.kind == ERROR_INPUT;
    if (contracts) {
        repacking_free(&repacking);
        ok = repacking_make(&lemma_contraction, instance, best, parts, &repacking, &error);
    }
    ok = ok && withhold_dropped(pool, &repacking, contracts ? thin_height(&repacking) : 0);
    if (ok)
        *opening = contracts ? open_contracted(&repacking) : open_around(pool, &repacking);
    repacking_free(&repacking);
    pool->search->work += 10 * (int64_t)best->count;
    return ok;
}

bool pack_after_lemma(struct builder *builder, int64_t changes)
{
    struct piece_pool *pool = &builder->pool;
    struct search *search = pool->search;
    const struct instance *instance = search->instance;
    if (!search->has_best || !instance->variant.rotate || instance->width != instance->height)
        return false;
    struct opening_layout opening;
    if (!follow_lemma(pool, &opening)) {
        search_starve(search);
        return false;
    }
    /* The search's other rounds draw the numbers that they would draw without this one. */
    const struct random random = search->task->random;
    const bool has_layout = builder_restart(builder, opening);
    if (has_layout)
        builder_improve(builder, changes, INT64_MAX);
    for (size_t i = 0; i < pool->pieces.count; i++)
        if (pool->start[i] == WITHHELD)
            pool->start[i] = builder->current.home[i] = UNASSIGNED;
    if (has_layout) {
        builder_improve(builder, changes, INT64_MAX);
        layout_reassign(pool, &builder->current, &builder->scratch);
    }
    search->task->random = random;
    return has_layout;
}
