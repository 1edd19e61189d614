/* The blocks of one pass, and the rules by which one block makes another needless. */
#ifndef SOLVER_METHODS_GUILLOTINE_BLOCK_STORE_H
#define SOLVER_METHODS_GUILLOTINE_BLOCK_STORE_H

#include "solver/methods/guillotine/cut_tree.h"
#include "solver/methods/guillotine/scarcity.h"

struct block {
    int64_t value;
    int64_t reduced;   /* its value less the tables' penalties */
    int64_t loss;      /* the price of its waste, and its parts' shortfalls against their prices */
    int64_t bonus;     /* taken off its rank */
    int64_t part_area; /* of all its parts */
    uint64_t hash;     /* of its counts */
    int32_t size[2];
    /* The most that the blocks joined to it on the way up a tree can add to each side. A block fits
     * wherever one that leaves less does, however their own sizes compare. */
    int32_t left[2];
    uint32_t half[2]; /* a single part has its shape in the first */
    uint32_t next;    /* in its bucket, plus 1 */
    uint8_t axis;
    uint8_t stages[2]; /* that it takes if the first runs along that axis; 0 if they are free */
};

/* Two stored blocks, to be joined. */
struct pairing {
    uint32_t half[2];
    uint8_t axis;
};

struct block_store {
    const struct cutting *cutting;
    struct scarcity scarcity;
    int32_t *within[2]; /* the normal positions */

    struct block *blocks;
    uint64_t *counts; /* scarcity.words for each block */
    size_t count, capacity, count_capacity;

    uint32_t *buckets;      /* of stored blocks, by counts and value; plus 1 */
    struct pairing *recent; /* of pairings on offer, by counts and what they leave */
    size_t bucket_mask, recent_mask;
    uint64_t *sum, *other_sum; /* scratch counts */
};

/* For about `expected` blocks. Adds to `work`. The caller frees the store in any case, and the
 * arena after it. Here and below, false means that memory ran out unless something else is said. */
bool block_store_init(struct block_store *store, const struct cutting *cutting, size_t expected,
                      struct arena *arena, int64_t *work);
void block_store_free(struct block_store *store);

/* The block of one shape of a supply, without its `reduced`, `bonus` and `hash`. Its counts are
 * left in `sum`. */
struct block block_of_shape(struct block_store *store, const struct supply *supply, size_t shape);

/* Works out the joined block, which must fit the sheet, and leaves its counts in `sum`. False if it
 * has too many copies or stages. */
bool block_join(const struct block_store *store, struct pairing pairing, struct block *block);

/* Whether another pairing on offer is at least as good as the block, whose counts are in `sum`. If
 * not, the block's is remembered. */
bool block_is_repeated(struct block_store *store, const struct block *block);

/* The same for the stored blocks. */
bool block_is_dominated(const struct block_store *store, const struct block *block);

/* Stores the block with the counts in `sum`. */
bool block_store_add(struct block_store *store, const struct block *block);

/* Makes the tree that of a block, which need not be stored itself. */
bool block_to_tree(const struct block_store *store, const struct block *block,
                   struct cut_tree *tree);

#endif
