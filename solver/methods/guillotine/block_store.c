#include "solver/methods/guillotine/block_store.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_RECENT = 1 << 20
};

static size_t mask_for(size_t count)
{
    size_t mask = 63;
    while (mask < count)
        mask = 2 * mask + 1;
    return mask;
}

bool block_store_init(struct block_store *store, const struct cutting *cutting, size_t expected,
                      struct arena *arena, int64_t *work)
{
    *store = (struct block_store){
        .cutting = cutting,
        .bucket_mask = mask_for(expected),
        .recent_mask = mask_for((size_t)min64(4 * (int64_t)expected, MOST_RECENT - 1)),
    };
    store->buckets = arena_array(arena, store->bucket_mask + 1, sizeof *store->buckets);
    store->recent = arena_array(arena, store->recent_mask + 1, sizeof *store->recent);
    store->sum = arena_array(arena, cutting->count + 1, sizeof *store->sum);
    store->other_sum = arena_array(arena, cutting->count + 1, sizeof *store->other_sum);
    for (int axis = 0; axis < 2; axis++) {
        store->within[axis] = arena_array(arena, (size_t)cutting->size[axis] + 1, sizeof(int32_t));
        if (store->within[axis] == NULL)
            return false;
        *work += cutting_normal_positions(cutting, axis, store->within[axis]);
    }
    *work += (int64_t)(store->recent_mask / 8 + cutting->count * (8 + cutting->count / 8));
    return store->buckets != NULL && store->recent != NULL && store->sum != NULL &&
           store->other_sum != NULL && scarcity_init(&store->scarcity, cutting, arena);
}

void block_store_free(struct block_store *store)
{
    free(store->blocks);
    free(store->counts);
}

static const uint64_t *counts_of(const struct block_store *store, size_t block)
{
    return store->counts + block * store->scarcity.words;
}

/* Whether a block may take that many stages, the first along the axis. If the sheet's first stage
 * must run the other way, that one makes no cut but counts. */
static bool has_stages_for(const struct cutting *cutting, int stages, int axis)
{
    return cutting->stages == 0 || stages + ((int)cutting->first == 1 - axis) <= cutting->stages;
}

static void set_left(const struct block_store *store, struct block *block)
{
    const struct cutting *cutting = store->cutting;
    for (int axis = 0; axis < 2; axis++)
        block->left[axis] = store->within[axis][cutting->size[axis] - block->size[axis]];
    /* Joins only add stages, so if the next one across the axis would be too many, all are. */
    if (block->axis != AXIS_NONE &&
        !has_stages_for(cutting, block->stages[1 - block->axis], 1 - block->axis))
        block->left[1 - block->axis] = 0;
}

struct block block_of_shape(struct block_store *store, const struct supply *supply, size_t shape)
{
    const struct cutting *cutting = store->cutting;
    const uint8_t stages = cutting->stages > 0;
    struct block block = {
        .value = supply->value,
        .loss = max64(-scarcity_surplus(&store->scarcity, supply), 0),
        .part_area = supply->area,
        .size = {cutting_side(cutting, shape, AXIS_X), cutting_side(cutting, shape, AXIS_Y)},
        .half = {(uint32_t)shape},
        .axis = AXIS_NONE,
        .stages = {stages, stages},
    };
    set_left(store, &block);
    memset(store->sum, 0, store->scarcity.words * sizeof *store->sum);
    store->sum[supply->word] |= (uint64_t)(supply->mask & 1) << supply->shift;
    return block;
}

static bool join(const struct block_store *store, struct pairing pairing, struct block *block,
                 uint64_t *sum)
{
    if (!scarcity_add(&store->scarcity, counts_of(store, pairing.half[0]),
                      counts_of(store, pairing.half[1]), sum))
        return false;
    const struct block *a = &store->blocks[pairing.half[0]];
    const struct block *b = &store->blocks[pairing.half[1]];
    const int axis = pairing.axis;
    const uint8_t stages = a->stages[axis] > b->stages[axis] ? a->stages[axis] : b->stages[axis];
    if (!has_stages_for(store->cutting, stages, axis))
        return false;
    *block = (struct block){
        .value = a->value + b->value,
        .reduced = a->reduced + b->reduced,
        .bonus = a->bonus + b->bonus,
        .part_area = a->part_area + b->part_area,
        .hash = a->hash + b->hash,
        .half = {pairing.half[0], pairing.half[1]},
        .axis = pairing.axis,
    };
    block->size[axis] = a->size[axis] + b->size[axis];
    block->size[1 - axis] = (int32_t)max64(a->size[1 - axis], b->size[1 - axis]);
    block->stages[axis] = stages;
    block->stages[1 - axis] = (uint8_t)(stages + (stages > 0));
    const int64_t waste = (int64_t)block->size[0] * block->size[1] -
                          (int64_t)a->size[0] * a->size[1] - (int64_t)b->size[0] * b->size[1];
    block->loss = a->loss + b->loss + store->scarcity.area_price * waste;
    set_left(store, block);
    return true;
}

bool block_join(const struct block_store *store, struct pairing pairing, struct block *block)
{
    return join(store, pairing, block, store->sum);
}

/* Whether `a` can stand for `b` in any pattern without making it worse. The counts are of the
 * scarce parts only, as no pattern can have too many of the others. */
static bool serves_for(const struct block_store *store, const struct block *a,
                       const uint64_t *counts_of_a, const struct block *b)
{
    return a->hash == b->hash && a->value >= b->value && a->left[0] >= b->left[0] &&
           a->left[1] >= b->left[1] && a->stages[0] <= b->stages[0] &&
           a->stages[1] <= b->stages[1] &&
           memcmp(counts_of_a, store->sum, store->scarcity.words * sizeof *store->sum) == 0;
}

static size_t mix(uint64_t hash, uint64_t more)
{
    return (size_t)((hash + more * UINT64_C(0xD6E8FEB86659FD93)) * UINT64_C(0x9E3779B97F4A7C15) >>
                    36);
}

bool block_is_repeated(struct block_store *store, const struct block *block)
{
    const uint64_t shape = (uint64_t)block->left[0] << 24 | (uint64_t)block->left[1] << 4 |
                           (block->stages[0] + 2U * block->stages[1]) % 16;
    struct pairing *slot = &store->recent[mix(block->hash, shape) & store->recent_mask];
    /* The slot holds its axis plus 1, so that zeroed room is empty. */
    const struct pairing earlier = {{slot->half[0], slot->half[1]}, (uint8_t)(slot->axis - 1)};
    const bool is_itself = earlier.half[0] == block->half[0] && earlier.half[1] == block->half[1] &&
                           earlier.axis == block->axis;
    struct block other;
    if (slot->axis != 0 && !is_itself && join(store, earlier, &other, store->other_sum) &&
        serves_for(store, &other, store->other_sum, block))
        return true;
    *slot = (struct pairing){{block->half[0], block->half[1]}, (uint8_t)(block->axis + 1)};
    return false;
}

static uint32_t *bucket_of(const struct block_store *store, const struct block *block)
{
    return &store->buckets[mix(block->hash, (uint64_t)block->value) & store->bucket_mask];
}

bool block_is_dominated(const struct block_store *store, const struct block *block)
{
    for (uint32_t at = *bucket_of(store, block); at != 0; at = store->blocks[at - 1].next)
        if (serves_for(store, &store->blocks[at - 1], counts_of(store, at - 1), block))
            return true;
    return false;
}

bool block_store_add(struct block_store *store, const struct block *block)
{
    const size_t words = store->scarcity.words;
    struct block *blocks =
        array_grow(store->blocks, &store->capacity, store->count + 1, sizeof *blocks);
    if (blocks == NULL)
        return false;
    store->blocks = blocks;
    uint64_t *counts = array_grow(store->counts, &store->count_capacity,
                                  (store->count + 1) * words + 1, sizeof *counts);
    if (counts == NULL)
        return false;
    store->counts = counts;
    memcpy(counts + store->count * words, store->sum, words * sizeof *counts);
    uint32_t *bucket = bucket_of(store, block);
    blocks[store->count] = *block;
    blocks[store->count].next = *bucket;
    *bucket = (uint32_t)++store->count;
    return true;
}

/* A block's halves are of lower levels than itself, which bounds the depth. */
static bool add_to_tree(const struct block_store *store, const struct block *block,
                        struct cut_tree *tree)
{
    if (block->axis == AXIS_NONE)
        return cut_tree_add_leaf(tree, store->cutting, block->half[0]);
    return add_to_tree(store, &store->blocks[block->half[0]], tree) &&
           add_to_tree(store, &store->blocks[block->half[1]], tree) &&
           cut_tree_join(tree, (enum axis)block->axis);
}

bool block_to_tree(const struct block_store *store, const struct block *block,
                   struct cut_tree *tree)
{
    tree->count = 0;
    return add_to_tree(store, block, tree);
}
