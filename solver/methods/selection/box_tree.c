#include "solver/methods/selection/box_tree.h"

#include "core/sort.h"

enum {
    RANK_BITS = 15,
    DEEPEST = 64,
};

static const struct extent nothing = {INT32_MAX, INT32_MIN, INT32_MAX, INT32_MIN};

/* Weaves the bits of each candidate's rank by one of its four sides into its code. */
static void weave_side(const struct candidates *candidates, int side, struct keyed *order,
                       int64_t *codes)
{
    for (size_t i = 0; i < candidates->count; i++) {
        const struct extent extent = extent_of(&candidates->at[i], candidates->at[i].y);
        const int32_t sides[] = {extent.left, extent.bottom, extent.right, extent.top};
        order[i] = (struct keyed){sides[side], i};
    }
    sort_keyed(order, order + candidates->count, candidates->count);
    for (size_t i = 0, first_alike = 0; i < candidates->count; i++) {
        first_alike = order[i].key == order[first_alike].key ? first_alike : i;
        const int64_t rank = (int64_t)((first_alike << RANK_BITS) / candidates->count);
        for (int bit = 0; bit < RANK_BITS; bit++)
            codes[order[i].index] |= (rank >> bit & 1) << (4 * bit + side);
    }
}

bool box_tree_init(struct box_tree *tree, const struct candidates *candidates)
{
    *tree = (struct box_tree){.leaves = 1};
    while (tree->leaves < candidates->count)
        tree->leaves *= 2;
    tree->nodes = arena_array(candidates->arena, tree->leaves, 2 * sizeof *tree->nodes);
    tree->leaf_of = arena_array(candidates->arena, candidates->count, sizeof *tree->leaf_of);
    tree->candidate_at =
        arena_array(candidates->arena, candidates->count, sizeof *tree->candidate_at);
    struct arena scratch = {0};
    struct keyed *order = arena_array(&scratch, candidates->count, 2 * sizeof *order);
    int64_t *codes = arena_array(&scratch, candidates->count, sizeof *codes);
    const bool ok = tree->nodes != NULL && tree->leaf_of != NULL && tree->candidate_at != NULL &&
                    order != NULL && codes != NULL;
    if (ok) {
        /* A task's y is not known yet, so only its two ends count. */
        for (int side = 0; side < 4; side += !problem_has_profile(candidates->problem) ? 1 : 2)
            weave_side(candidates, side, order, codes);
        for (size_t i = 0; i < candidates->count; i++)
            order[i] = (struct keyed){codes[i], i};
        sort_keyed(order, order + candidates->count, candidates->count);
        for (size_t i = 0; i < candidates->count; i++) {
            tree->candidate_at[i] = (uint32_t)order[i].index;
            tree->leaf_of[order[i].index] = (uint32_t)i;
        }
        for (size_t node = 0; node < 2 * tree->leaves; node++)
            tree->nodes[node] = nothing;
    }
    arena_free(&scratch);
    return ok;
}

void box_tree_put(struct box_tree *tree, size_t candidate, struct extent extent)
{
    for (size_t node = tree->leaves + tree->leaf_of[candidate]; node > 0; node /= 2) {
        tree->nodes[node] = extent;
        const struct extent other = tree->nodes[node ^ 1];
        extent = (struct extent){
            (int32_t)min64(extent.left, other.left), (int32_t)max64(extent.right, other.right),
            (int32_t)min64(extent.bottom, other.bottom), (int32_t)max64(extent.top, other.top)};
    }
}

void box_tree_drop(struct box_tree *tree, size_t candidate)
{
    box_tree_put(tree, candidate, nothing);
}

size_t box_tree_list(struct box_tree *tree, struct extent box, uint32_t *found, size_t most)
{
    size_t stack[DEEPEST] = {1};
    size_t count = 0;
    for (size_t depth = 1; depth > 0 && count < most; tree->visits++) {
        const size_t node = stack[--depth];
        if (!extents_meet(tree->nodes[node], box))
            continue;
        if (node >= tree->leaves) {
            found[count++] = tree->candidate_at[node - tree->leaves];
        } else {
            stack[depth++] = 2 * node + 1;
            stack[depth++] = 2 * node;
        }
    }
    return count;
}

int32_t box_tree_top(struct box_tree *tree, struct extent box)
{
    size_t stack[DEEPEST] = {1};
    int32_t top = box.bottom;
    for (size_t depth = 1; depth > 0; tree->visits++) {
        const size_t node = stack[--depth];
        if (tree->nodes[node].top <= top || !extents_meet(tree->nodes[node], box))
            continue;
        if (node >= tree->leaves) {
            top = tree->nodes[node].top;
        } else {
            const size_t higher =
                2 * node + (tree->nodes[2 * node + 1].top > tree->nodes[2 * node].top);
            stack[depth++] = higher ^ 1;
            stack[depth++] = higher;
        }
    }
    return top;
}
