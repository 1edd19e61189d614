#include "solver/methods/flow/least_loss.h"

#include <string.h>

static int64_t load_of(const struct way *way, size_t edge)
{
    return edge >= way->first && edge < way->end ? way->demand : 0;
}

/* Takes the bag's least load off the first level's room. It gets a level if it has a choice. */
static void add_bag(struct probe *probe, size_t bag, int64_t *room)
{
    const struct block *block = probe->block;
    const struct way *ways = block->ways + block->starts[bag];
    size_t count = 1;
    while (block->starts[bag] + count < block->starts[bag + 1] && ways[count].loss < probe->limit)
        count++;
    struct level *level = &probe->levels[probe->depths];
    level->bag = bag;
    level->first = block->edges;
    level->end = 0;
    for (size_t edge = 0; edge < block->edges; edge++) {
        int64_t least = load_of(ways, edge);
        int64_t most = least;
        for (size_t i = 1; i < count; i++) {
            least = min64(least, load_of(&ways[i], edge));
            most = max64(most, load_of(&ways[i], edge));
        }
        room[edge] -= least;
        level->least[edge] = least;
        level->most_to_come[edge] = most - least;
        level->first = most > least && level->end == 0 ? edge : level->first;
        level->end = most > least ? edge + 1 : level->end;
    }
    probe->depths += level->end > 0;
}

int64_t probe_start(struct probe *probe, const struct block *block, int64_t limit)
{
    int64_t room[MOST_BLOCK_EDGES];
    memcpy(room, block->room, sizeof room);
    probe->block = block;
    probe->limit = limit;
    probe->has_found = probe->is_over = false;
    probe->depth = probe->depths = 0;
    for (size_t bag = 0; bag < block->bags; bag++)
        add_bag(probe, bag, room);
    struct level *top = probe->levels;
    top->next = 0;
    top->loss = top->waste = 0;
    for (size_t edge = 0; edge < block->edges; edge++) {
        top[probe->depths].most_to_come[edge] = 0;
        for (size_t depth = probe->depths; depth-- > 0;)
            top[depth].most_to_come[edge] += top[depth + 1].most_to_come[edge];
        top->room[edge] = room[edge];
        top->waste += block->price[edge] * max64(room[edge] - top->most_to_come[edge], 0);
        probe->is_over |= room[edge] < 0;
    }
    return 20 + (int64_t)(block->starts[block->bags] * block->edges) / 2;
}

/* Fills in the next level, unless the way does not fit or leads to the limit. */
static bool go_down(const struct probe *probe, struct level *level, const struct way *way)
{
    struct level *next = level + 1;
    int64_t waste = level->waste;
    int64_t signs = 0;
    for (size_t edge = level->first; edge < level->end; edge++) {
        const int64_t room = level->room[edge] + level->least[edge] - load_of(way, edge);
        signs |= room;
        next->room[edge] = room;
        waste +=
            probe->block->price[edge] * (max64(room - next->most_to_come[edge], 0) -
                                         max64(level->room[edge] - level->most_to_come[edge], 0));
    }
    next->loss = level->loss + way->loss;
    next->waste = waste;
    next->next = 0;
    if (signs < 0 || next->loss + waste >= probe->limit)
        return false;
    memcpy(next->room, level->room, level->first * sizeof *next->room);
    memcpy(next->room + level->end, level->room + level->end,
           (probe->block->edges - level->end) * sizeof *next->room);
    return true;
}

int64_t probe_advance(struct probe *probe, int64_t work)
{
    const struct block *block = probe->block;
    int64_t done = 0;
    while (!probe->is_over && done < work) {
        struct level *level = &probe->levels[probe->depth];
        const int64_t spare = probe->limit - level->loss - level->waste;
        if (probe->depth == probe->depths && spare > 0) {
            probe->limit -= spare;
            probe->has_found = true;
        } else if (probe->depth < probe->depths) {
            const size_t way = block->starts[level->bag] + level->next++;
            if (way < block->starts[level->bag + 1] && block->ways[way].loss < spare) {
                probe->depth += go_down(probe, level, &block->ways[way]);
                done += 2 + (int64_t)(level->end - level->first) / 8;
                continue;
            }
        }
        probe->is_over = probe->depth == 0;
        probe->depth -= !probe->is_over;
    }
    return done;
}
