/* The items not yet placed, in each way that they may lie, searchable by size in O(log n). */
#ifndef SOLVER_BASE_UNPLACED_H
#define SOLVER_BASE_UNPLACED_H

#include "solver/base/first_fit.h"
#include "solver/base/pieces.h"

/* The shapes by one side and then by the other, falling. */
struct unplaced_index {
    struct unplaced_entry *entries;
};

struct unplaced {
    struct pieces shapes; /* in the order of preference */
    uint32_t *left;       /* copies, by item */
    struct first_fit narrow_enough;
    struct unplaced_index by_width, by_height;
};

/* An item may stand up only while it is then no taller than `tallest`. Returns false if memory
 * runs out. */
bool unplaced_init(struct unplaced *unplaced, struct task *task, enum order order, int64_t tallest);

/* These give NULL if no such shape is left. */
const struct piece *unplaced_first_within(struct unplaced *unplaced, int64_t max_w);
const struct piece *unplaced_tallest_of_width(struct unplaced *unplaced, int64_t w, int64_t max_h);
const struct piece *unplaced_widest_of_height(struct unplaced *unplaced, int64_t h, int64_t max_w);

void unplaced_take(struct unplaced *unplaced, const struct piece *shape);

#endif
