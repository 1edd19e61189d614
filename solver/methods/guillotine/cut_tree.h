/* A guillotine pattern as a binary tree: each node is one part, or two nodes and a cut between. */
#ifndef SOLVER_METHODS_GUILLOTINE_CUT_TREE_H
#define SOLVER_METHODS_GUILLOTINE_CUT_TREE_H

#include "solver/methods/guillotine/cutting.h"

struct cut_node {
    int64_t value;
    int32_t size[2];  /* of its bounding box */
    uint32_t half[2]; /* a leaf has its shape in the first */
    uint32_t leaves;
    enum axis axis; /* AXIS_NONE for a leaf */
};

/* Starts zeroed, which is the empty pattern. Nodes are in postorder, so the root is the last, and a
 * subtree is a run of nodes. The functions that add to it return false if memory runs out. */
struct cut_tree {
    struct cut_node *nodes;
    size_t count, capacity;
};

void cut_tree_free(struct cut_tree *tree);

static inline int64_t cut_tree_value(const struct cut_tree *tree)
{
    return tree->count > 0 ? tree->nodes[tree->count - 1].value : 0;
}

/* Where the subtree under a node begins. */
static inline size_t cut_tree_start(const struct cut_tree *tree, size_t node)
{
    return node + 2 - 2 * (size_t)tree->nodes[node].leaves;
}

bool cut_tree_add_leaf(struct cut_tree *tree, const struct cutting *cutting, size_t shape);

/* Adds a copy of another tree's subtree. */
bool cut_tree_add_copy(struct cut_tree *tree, const struct cut_tree *from, size_t node);

/* Joins the last two subtrees. */
bool cut_tree_join(struct cut_tree *tree, enum axis axis);

/* Makes `to` a copy of `from`. */
bool cut_tree_assign(struct cut_tree *to, const struct cut_tree *from);

/* A part where the pattern puts it. */
struct cut_part {
    int32_t at[2];
    uint32_t shape;
};

/* Writes one entry for each leaf, and returns how many. */
size_t cut_tree_lay_out(const struct cut_tree *tree, struct cut_part *parts);

#endif
