#include "solver/methods/guillotine/blocks.h"

#include "core/sort.h"
#include "solver/methods/guillotine/block_store.h"

#include <stdlib.h>

enum {
    LEAST_SLICES = 8,
    MOST_SLICES = 64,
    MOST_LEVELS = 2 * MOST_SLICES, /* a block's level is its slice, or above those of its halves */
    MOST_BYTES = 150 << 20,
    WORK_PER_STEP = 20000,
};

/* A pairing that waits for its level. The lower its rank, the better. */
struct proposal {
    int64_t rank;
    struct pairing pairing;
};

/* What the loop over pairs needs of a stored block. */
struct member {
    int64_t loss; /* less its bonus */
    int32_t along, across;
    uint32_t block;
};

struct level {
    struct proposal *proposals;
    size_t proposal_count, capacity;
    int64_t cutoff; /* only a lower rank is taken */

    struct member *members[2]; /* by axis, in the order of their sides across it */
    size_t count;
    int64_t least_loss, least_area, most_area;
};

struct builder {
    struct search *search;
    struct block_pass *pass;
    struct arena arena;
    struct block_store store;
    size_t singles;
    int64_t slice_area;
    struct level levels[MOST_LEVELS + 1]; /* the last takes nothing, and notes what it refused */
    size_t current;

    struct block *best; /* pass->found of them */
    int64_t gap;        /* the most that a pattern may lose against the bound, and still count */
    int64_t jitter;     /* ranks are raised by less than this, to break ties */
    int64_t work;
};

size_t blocks_widest(const struct cutting *cutting)
{
    const size_t each = sizeof(struct block) + 2 * sizeof(struct proposal) +
                        2 * sizeof(struct member) + 16 + cutting->count / 2;
    return MOST_BYTES / each / (MOST_SLICES / 2);
}

static void set_gap(struct builder *own)
{
    const struct block_pass *pass = own->pass;
    const struct scarcity *scarcity = &own->store.scarcity;
    const int64_t to_beat =
        pass->found == pass->most_patterns ? own->best[pass->found - 1].value : pass->to_beat;
    own->gap = to_beat < scarcity->bound >> scarcity->bits
                   ? scarcity->bound - ((max64(to_beat, 0) + 1) << scarcity->bits)
                   : -1;
}

static void note_pattern(struct builder *own, const struct block *block)
{
    struct block_pass *pass = own->pass;
    size_t at = pass->found;
    if (block->value <= pass->to_beat)
        return;
    while (at > 0 && own->best[at - 1].value < block->value)
        at--;
    if (at == pass->most_patterns || (at > 0 && own->best[at - 1].value == block->value))
        return;
    pass->found += pass->found < pass->most_patterns;
    for (size_t i = pass->found - 1; i > at; i--)
        own->best[i] = own->best[i - 1];
    own->best[at] = *block;
    set_gap(own);
}

/* The area that is left for the rest. In any tree, the block's own cell can be given all the width
 * and height that the blocks joined to it on the way up do not take. */
static int64_t area_around(const struct cutting *cutting, const struct block *block)
{
    return cutting_area(cutting) -
           (int64_t)(cutting->size[0] - block->left[0]) * (cutting->size[1] - block->left[1]);
}

/* How far a pattern worth `most` falls short of the Lagrangian bound. */
static int64_t shortfall(const struct scarcity *scarcity, int64_t most)
{
    return most > scarcity->bound >> scarcity->bits ? 0
                                                    : scarcity->bound - (most << scarcity->bits);
}

/* The least that a pattern with this block loses against the bound, by the two quick arguments. */
static int64_t least_loss(const struct builder *own, const struct block *block)
{
    const struct cutting *cutting = own->store.cutting;
    const struct scarcity *scarcity = &own->store.scarcity;
    const int64_t unusable = cutting_area(cutting) - area_around(cutting, block) -
                             (int64_t)block->size[0] * block->size[1];
    const int64_t loss = block->loss + scarcity->area_price * unusable;
    if (own->pass->tables == NULL)
        return loss;
    return max64(loss,
                 shortfall(scarcity, block->reduced + tables_rest(own->pass->tables, block->left)));
}

/* Keeps the `width` proposals of least rank, by quickselect. */
static void narrow(struct level *level, size_t width)
{
    struct proposal *at = level->proposals;
    size_t from = 0;
    size_t to = level->proposal_count - 1;
    while (from < to) {
        const int64_t pivot = at[width].rank;
        size_t low = from;
        size_t high = to + 1; /* one past */
        while (low < high) {
            while (at[low].rank < pivot)
                low++;
            while (at[high - 1].rank > pivot)
                high--;
            if (low < high) {
                const struct proposal moved = at[low];
                at[low++] = at[--high];
                at[high] = moved;
            }
        }
        if (width < high)
            to = high - 1;
        else if (width >= low)
            from = low;
        else
            break;
    }
    level->cutoff = at[width].rank;
    level->proposal_count = width;
}

static size_t level_for(const struct builder *own, int64_t part_area)
{
    return (size_t)max64(min64(part_area / own->slice_area, MOST_SLICES),
                         (int64_t)own->current + 1);
}

static void consider(struct builder *own, struct pairing pairing)
{
    struct block_store *store = &own->store;
    struct block block;
    own->work += 2;
    if (!block_join(store, pairing, &block))
        return;
    note_pattern(own, &block);
    struct level *level = &own->levels[level_for(own, block.part_area)];
    int64_t loss = least_loss(own, &block);
    own->work += 3;
    if (loss > own->gap || loss - block.bonus >= level->cutoff ||
        (block.left[0] == 0 && block.left[1] == 0))
        return;
    own->work += 6;
    if (block_is_repeated(store, &block))
        return;
    const int64_t rest =
        scarcity_rest(&store->scarcity, store->sum, area_around(store->cutting, &block));
    loss = max64(loss, shortfall(&store->scarcity, block.value + rest));
    const int64_t rank = loss - block.bonus + (int64_t)((block.hash >> 8) % (uint64_t)own->jitter);
    own->work += 8;
    if (loss > own->gap || rank >= level->cutoff)
        return;
    if (level == &own->levels[MOST_LEVELS]) {
        level->cutoff = rank;
        return;
    }
    struct proposal *proposals = array_grow(level->proposals, &level->capacity,
                                            level->proposal_count + 1, sizeof *proposals);
    if (proposals == NULL) {
        search_starve(own->search);
        return;
    }
    level->proposals = proposals;
    proposals[level->proposal_count++] = (struct proposal){rank, pairing};
    if (level->proposal_count > 2 * own->pass->width)
        narrow(level, own->pass->width);
}

static bool goes_on(struct builder *own)
{
    if (own->work < WORK_PER_STEP)
        return !own->search->over;
    const int64_t work = own->work;
    own->work = 0;
    return search_step(own->search, work);
}

/* The most that a join of blocks from the two levels may lose, less its bonus, and be of use. */
static int64_t allowance(const struct builder *own, const struct level *a, const struct level *b)
{
    int64_t most = INT64_MIN;
    const size_t last = level_for(own, a->most_area + b->most_area);
    for (size_t at = level_for(own, a->least_area + b->least_area); at <= last; at++)
        most = max64(most, own->levels[at].cutoff);
    return min64(most, own->gap);
}

/* Joins each block of `lower` with the blocks of `higher` that are higher across the axis, or with
 * `or_equal` as high. The waste above the lower one only grows along the list. */
static void join_levels(struct builder *own, const struct level *lower, const struct level *higher,
                        int axis, bool or_equal)
{
    const int64_t price = own->store.scarcity.area_price;
    const int32_t length = own->store.cutting->size[axis];
    const struct member *first = higher->members[axis];
    const struct member *end = first + higher->count;
    int64_t most = allowance(own, lower, higher);
    for (size_t i = 0; i < lower->count && goes_on(own); i++) {
        const struct member *a = &lower->members[axis][i];
        if (lower == higher)
            first = a;
        while (first < end && first->across < a->across + !or_equal)
            first++;
        const int64_t before = own->work;
        const struct member *b = first;
        for (; b < end; b++) {
            const int64_t spare = most - a->loss - price * a->along * (b->across - a->across);
            if (spare < higher->least_loss)
                break;
            if (b->loss <= spare && a->along + b->along <= length)
                consider(own, (struct pairing){{a->block, b->block}, (uint8_t)axis});
        }
        if (own->work > before)
            most = allowance(own, lower, higher);
        own->work += 1 + (b - first) / 3;
    }
}

static void join_current(struct builder *own)
{
    const struct level *level = &own->levels[own->current];
    for (const struct level *other = own->levels; other <= level; other++) {
        if (other->count == 0 ||
            level->least_area + other->least_area > cutting_area(own->store.cutting))
            continue;
        for (int axis = 0; axis < 2; axis++) {
            join_levels(own, other, level, axis, true);
            if (other != level)
                join_levels(own, level, other, axis, false);
        }
    }
}

/* Stores the level's proposals, the best first, and lists them after the single parts of its slice.
 * Returns how many blocks that makes, or -1 if memory runs out. */
static int64_t admit(struct builder *own, struct level *level, struct keyed *order,
                     struct keyed *spare, uint32_t *blocks)
{
    struct block_store *store = &own->store;
    int64_t count = 0;
    for (size_t i = 0; i < own->singles; i++)
        if (min64(store->blocks[i].part_area / own->slice_area, MOST_SLICES) ==
            (int64_t)own->current)
            blocks[count++] = (uint32_t)i;
    for (size_t i = 0; i < level->proposal_count; i++)
        order[i] = (struct keyed){level->proposals[i].rank, i};
    sort_keyed(order, spare, level->proposal_count);
    size_t stored = 0;
    for (size_t i = 0; i < level->proposal_count; i++) {
        if (stored == own->pass->width) {
            level->cutoff = order[i].key;
            break;
        }
        struct block block;
        if (!block_join(store, level->proposals[order[i].index].pairing, &block) ||
            least_loss(own, &block) > own->gap || block_is_dominated(store, &block))
            continue;
        blocks[count++] = (uint32_t)store->count;
        stored++;
        if (!block_store_add(store, &block))
            return -1;
    }
    own->work += 20 * (int64_t)level->proposal_count + (int64_t)own->singles / 4;
    return count;
}

static bool list_members(struct builder *own, struct level *level, struct keyed *order,
                         struct keyed *spare, const uint32_t *blocks)
{
    const struct block *all = own->store.blocks;
    level->least_loss = level->least_area = INT64_MAX;
    for (int axis = 0; axis < 2; axis++) {
        level->members[axis] = arena_array(&own->arena, level->count, sizeof(struct member));
        if (level->members[axis] == NULL)
            return false;
        for (size_t i = 0; i < level->count; i++)
            order[i] = (struct keyed){all[blocks[i]].size[1 - axis], blocks[i]};
        sort_keyed(order, spare, level->count);
        for (size_t i = 0; i < level->count; i++) {
            const struct block *block = &all[order[i].index];
            level->members[axis][i] =
                (struct member){block->loss - block->bonus, block->size[axis],
                                block->size[1 - axis], (uint32_t)order[i].index};
            level->least_loss = min64(level->least_loss, block->loss - block->bonus);
            level->least_area = min64(level->least_area, block->part_area);
            level->most_area = max64(level->most_area, block->part_area);
        }
    }
    own->work += 10 * (int64_t)level->count;
    return true;
}

static bool open_current(struct builder *own)
{
    struct level *level = &own->levels[own->current];
    const size_t most = level->proposal_count + own->singles;
    struct keyed *order = array_new(most, 2 * sizeof *order);
    uint32_t *blocks = array_new(most, sizeof *blocks);
    const int64_t count =
        order != NULL && blocks != NULL ? admit(own, level, order, order + most, blocks) : -1;
    level->count = (size_t)max64(count, 0);
    const bool ok =
        count == 0 || (count > 0 && list_members(own, level, order, order + most, blocks));
    free(order);
    free(blocks);
    free(level->proposals);
    level->proposals = NULL;
    return ok;
}

static bool add_singles(struct builder *own)
{
    struct block_store *store = &own->store;
    const struct block_pass *pass = own->pass;
    const struct scarcity *scarcity = &store->scarcity;
    struct random *random = &own->search->task->random;
    for (const struct supply *supply = scarcity->supplies;
         supply < scarcity->supplies + scarcity->count; supply++) {
        const uint64_t hash = supply->mask != 0 ? random_next(random) : 0;
        const int64_t bonus =
            max64(scarcity_surplus(scarcity, supply), 0) / 256 * pass->greed +
            scarcity->area_price * supply->area / 25600 * random_between(random, 0, pass->noise);
        for (size_t shape = 2 * (size_t)supply->part; shape / 2 == supply->part; shape++) {
            if (!cutting_wants(pass->cutting, shape))
                continue;
            struct block block = block_of_shape(store, supply, shape);
            block.hash = hash;
            block.bonus = bonus;
            block.reduced =
                block.value - (pass->tables != NULL ? pass->tables->penalty[supply->part] : 0);
            note_pattern(own, &block);
            if (!block_store_add(store, &block))
                return false;
        }
    }
    own->singles = store->count;
    return true;
}

/* Take a best pattern, and in it a least block that no stored block can stand for. Its halves were
 * stored, so it was considered. If it lost no more than the gap, only a cutoff can have kept it
 * out, and then it loses at least that cutoff less the jitter. */
static int64_t proven_bound(const struct builder *own)
{
    const struct block_pass *pass = own->pass;
    const struct scarcity *scarcity = &own->store.scarcity;
    int64_t bound = pass->found > 0 ? own->best[0].value : max64(pass->to_beat, 0);
    for (size_t i = 0; i <= MOST_LEVELS; i++) {
        const int64_t loss = max64(own->levels[i].cutoff, own->jitter) - own->jitter;
        if (loss <= scarcity->bound)
            bound = max64(bound, (scarcity->bound - loss) >> scarcity->bits);
    }
    return bound;
}

static bool build(struct builder *own)
{
    struct block_pass *pass = own->pass;
    own->best = arena_array(&own->arena, pass->most_patterns, sizeof *own->best);
    if (own->best == NULL ||
        !block_store_init(&own->store, pass->cutting, pass->width * MOST_SLICES / 4, &own->arena,
                          &own->work))
        return false;
    const struct scarcity *scarcity = &own->store.scarcity;
    const int64_t slices = min64(max64(2 * scarcity->expected_parts, LEAST_SLICES), MOST_SLICES);
    own->slice_area = cutting_area(pass->cutting) / slices + 1;
    own->jitter = min64(scarcity->area_price, INT64_C(1) << scarcity->bits) / 2 + 1;
    for (size_t i = 0; i <= MOST_LEVELS; i++)
        own->levels[i].cutoff = INT64_MAX;
    set_gap(own);
    if (!add_singles(own))
        return false;
    for (; own->current < MOST_LEVELS && own->gap >= 0 && goes_on(own); own->current++) {
        if ((int64_t)own->current > slices && own->levels[own->current].proposal_count == 0)
            break;
        if (!open_current(own))
            return false;
        if (own->levels[own->current].count > 0)
            join_current(own);
    }
    if (!own->search->over)
        pass->bound = proven_bound(own);
    for (size_t i = 0; i < pass->found; i++)
        if (!block_to_tree(&own->store, &own->best[i], &pass->patterns[i]))
            return false;
    return true;
}

void blocks_build(struct search *search, struct block_pass *pass)
{
    struct builder own = {.search = search, .pass = pass, .work = 300};
    pass->found = 0;
    pass->bound = INT64_MAX;
    if (!build(&own)) {
        search->starved = search->over = true;
        pass->found = 0;
    }
    search->work += own.work;
    for (size_t i = 0; i < MOST_LEVELS; i++)
        free(own.levels[i].proposals);
    block_store_free(&own.store);
    arena_free(&own.arena);
}
