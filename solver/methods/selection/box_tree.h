/* Finds which of the candidates now present meet a box. Those that lie alike are neighbouring
 * leaves, and each node has the bounding box of those present below it. */
#ifndef SOLVER_METHODS_SELECTION_BOX_TREE_H
#define SOLVER_METHODS_SELECTION_BOX_TREE_H

#include "solver/methods/selection/candidates.h"

struct extent {
    int32_t left, right, bottom, top;
};

static inline struct extent extent_of(const struct candidate *candidate, int64_t y)
{
    return (struct extent){(int32_t)candidate->x, (int32_t)(candidate->x + candidate->w),
                           (int32_t)y, (int32_t)(y + candidate->h)};
}

static inline bool extents_meet(struct extent a, struct extent b)
{
    return a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top;
}

struct box_tree {
    struct extent *nodes;
    uint32_t *leaf_of, *candidate_at;
    size_t leaves;
    int64_t visits; /* of nodes, for the owner to count as work */
};

/* Starts with no candidate present. Returns false if memory runs out. */
bool box_tree_init(struct box_tree *tree, const struct candidates *candidates);

void box_tree_put(struct box_tree *tree, size_t candidate, struct extent extent);
void box_tree_drop(struct box_tree *tree, size_t candidate);

/* Lists up to `most` of them, and returns how many. */
size_t box_tree_list(struct box_tree *tree, struct extent box, uint32_t *found, size_t most);

/* The highest top among them, or the box's bottom if there are none. */
int32_t box_tree_top(struct box_tree *tree, struct extent box);

#endif
