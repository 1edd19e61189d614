#include "solver/methods/patterns/pool.h"

#include <string.h>

enum {
    MOST_NODES = 1 << 21,
    FIRST_LEAF = AXIS_NONE,
};

bool pool_init(struct pattern_pool *pool, struct search *search)
{
    *pool = (struct pattern_pool){0};
    pool->at = search_array(search, MOST_PATTERNS, sizeof *pool->at);
    pool->nodes = search_array(search, MOST_NODES, sizeof *pool->nodes);
    pool->yields = search_array(search, MOST_NODES / 2 + MOST_PATTERNS, sizeof *pool->yields);
    pool->copies = search_array(search, search->instance->item_count, sizeof *pool->copies);
    pool->is_present = search_array(search, MOST_IN_A_PATTERN, sizeof *pool->is_present);
    return !search->over;
}

/* Makes a pattern of the nodes that were written after the last one's. */
static void close_pattern(struct pattern_pool *pool, size_t kind, size_t node_count)
{
    struct pattern *pattern = &pool->at[pool->count++];
    *pattern = (struct pattern){(uint32_t)kind, (uint32_t)node_count, 0,
                                pool->nodes + pool->node_count, pool->yields + pool->yield_count};
    for (const uint32_t *node = pattern->nodes; node < pattern->nodes + node_count; node++)
        if (*node >= FIRST_LEAF && pool->copies[(*node - FIRST_LEAF) / 2]++ == 0)
            pattern->yields[pattern->yield_count++].item = (*node - FIRST_LEAF) / 2;
    for (struct yield *yield = pattern->yields; yield < pattern->yields + pattern->yield_count;
         yield++) {
        yield->copies = pool->copies[yield->item];
        pool->copies[yield->item] = 0;
    }
    pool->node_count += node_count;
    pool->yield_count += pattern->yield_count;
}

bool pool_add(struct pattern_pool *pool, size_t kind, const struct cut_tree *tree)
{
    if (tree->count == 0 || tree->count / 2 >= MOST_IN_A_PATTERN || pool->count == MOST_PATTERNS ||
        pool->node_count + tree->count > MOST_NODES)
        return false;
    for (size_t i = 0; i < tree->count; i++) {
        const struct cut_node *node = &tree->nodes[i];
        pool->nodes[pool->node_count + i] =
            node->axis == AXIS_NONE ? FIRST_LEAF + node->half[0] : (uint32_t)node->axis;
    }
    close_pattern(pool, kind, tree->count);
    return true;
}

bool pool_tree(const struct pattern_pool *pool, const struct pattern *pattern,
               const struct cutting *sheet, struct cut_tree *tree)
{
    bool *top = pool->is_present; /* one past */
    bool ok = true;
    tree->count = 0;
    for (const uint32_t *node = pattern->nodes; ok && node < pattern->nodes + pattern->node_count;
         node++) {
        if (*node < FIRST_LEAF) {
            top--;
            ok = !(top[-1] && top[0]) || cut_tree_join(tree, (enum axis)(*node));
            top[-1] |= top[0];
            continue;
        }
        const size_t shape = *node - FIRST_LEAF;
        *top = cutting_wants(sheet, shape) &&
               pool->copies[shape / 2]++ < sheet->parts[shape / 2].copies;
        ok = !*top++ || cut_tree_add_leaf(tree, sheet, shape);
    }
    for (size_t i = 0; i < pattern->yield_count; i++)
        pool->copies[pattern->yields[i].item] = 0;
    return ok;
}

void pool_thin(struct pattern_pool *pool, uint32_t *kept, size_t count)
{
    if (2 * pool->count < MOST_PATTERNS && 2 * pool->node_count < MOST_NODES)
        return;
    pool->count = pool->node_count = pool->yield_count = 0;
    for (size_t i = 0; i < count; i++) {
        const struct pattern pattern = pool->at[kept[i]];
        memmove(pool->nodes + pool->node_count, pattern.nodes,
                pattern.node_count * sizeof *pattern.nodes);
        close_pattern(pool, pattern.kind, pattern.node_count);
        kept[i] = (uint32_t)i;
    }
}
