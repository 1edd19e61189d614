#include "solver/methods/guillotine/cut_tree.h"

#include "core/memory.h"

#include <stdlib.h>

void cut_tree_free(struct cut_tree *tree)
{
    free(tree->nodes);
    *tree = (struct cut_tree){0};
}

static bool add(struct cut_tree *tree, struct cut_node node)
{
    struct cut_node *nodes = array_grow(tree->nodes, &tree->capacity, tree->count + 1, sizeof node);
    if (nodes == NULL)
        return false;
    tree->nodes = nodes;
    nodes[tree->count++] = node;
    return true;
}

bool cut_tree_add_leaf(struct cut_tree *tree, const struct cutting *cutting, size_t shape)
{
    return add(tree, (struct cut_node){.value = cutting->parts[shape / 2].value,
                                       .size = {cutting_side(cutting, shape, AXIS_X),
                                                cutting_side(cutting, shape, AXIS_Y)},
                                       .half = {(uint32_t)shape},
                                       .leaves = 1,
                                       .axis = AXIS_NONE});
}

bool cut_tree_add_copy(struct cut_tree *tree, const struct cut_tree *from, size_t node)
{
    bool ok = true;
    for (size_t i = cut_tree_start(from, node); ok && i <= node; i++)
        ok = from->nodes[i].axis == AXIS_NONE ? add(tree, from->nodes[i])
                                              : cut_tree_join(tree, from->nodes[i].axis);
    return ok;
}

bool cut_tree_join(struct cut_tree *tree, enum axis axis)
{
    const size_t second = tree->count - 1;
    const size_t first = cut_tree_start(tree, second) - 1;
    const struct cut_node *a = &tree->nodes[first];
    const struct cut_node *b = &tree->nodes[second];
    struct cut_node node = {.value = a->value + b->value,
                            .half = {(uint32_t)first, (uint32_t)second},
                            .leaves = a->leaves + b->leaves,
                            .axis = axis};
    node.size[axis] = a->size[axis] + b->size[axis];
    node.size[1 - axis] = (int32_t)max64(a->size[1 - axis], b->size[1 - axis]);
    return add(tree, node);
}

bool cut_tree_assign(struct cut_tree *to, const struct cut_tree *from)
{
    to->count = 0;
    return from->count == 0 || cut_tree_add_copy(to, from, from->count - 1);
}

/* Recurs only into the half with fewer leaves, so at most 32 deep. */
static struct cut_part *lay_out(const struct cut_node *nodes, const struct cut_node *node,
                                struct cut_part place, struct cut_part *parts)
{
    while (node->axis != AXIS_NONE) {
        const struct cut_node *halves[] = {&nodes[node->half[0]], &nodes[node->half[1]]};
        struct cut_part places[] = {place, place};
        places[1].at[node->axis] += halves[0]->size[node->axis];
        const bool larger = halves[1]->leaves > halves[0]->leaves;
        parts = lay_out(nodes, halves[!larger], places[!larger], parts);
        node = halves[larger];
        place = places[larger];
    }
    place.shape = node->half[0];
    *parts = place;
    return parts + 1;
}

size_t cut_tree_lay_out(const struct cut_tree *tree, struct cut_part *parts)
{
    if (tree->count == 0)
        return 0;
    const struct cut_node *root = &tree->nodes[tree->count - 1];
    return (size_t)(lay_out(tree->nodes, root, (struct cut_part){0}, parts) - parts);
}
