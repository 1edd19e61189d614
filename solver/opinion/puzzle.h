/* The question that the geometric problems come down to: do these tiles fit this box? Nothing
 * that answers it knows the instance. Axis 0 is x, and axis 1 is y. */
#ifndef SOLVER_OPINION_PUZZLE_H
#define SOLVER_OPINION_PUZZLE_H

#include "solver/opinion/inquiry.h"

enum {
    MOST_TILES = 128 /* in a puzzle that is to be solved */
};

/* One copy of an item. It fits the box as it lies, and also turned if it `turns`. */
struct tile {
    int64_t side[2];
    uint32_t item;
    bool turns;
};

/* Tiles may come in any order, but it is quickest with the largest first and equal ones together.
 */
struct puzzle {
    int64_t side[2];
    bool guillotine;
    const struct tile *tiles;
    size_t count;
};

/* Where a tile lies. */
struct spot {
    int64_t at[2];
    bool turned;
};

static inline int64_t tile_length(const struct tile *tile, int axis, bool turned)
{
    return tile->side[turned ? 1 - axis : axis];
}

static inline int64_t tile_least_length(const struct tile *tile, int axis)
{
    return min64(tile->side[axis], tile_length(tile, axis, tile->turns));
}

static inline int64_t tile_area(const struct tile *tile)
{
    return tile->side[0] * tile->side[1];
}

static inline bool tiles_are_alike(const struct tile *a, const struct tile *b)
{
    return a->side[0] == b->side[0] && a->side[1] == b->side[1] && a->turns == b->turns;
}

/* How many tiles in a row, from `first` on, are alike. */
static inline size_t puzzle_run_length(const struct puzzle *puzzle, size_t first)
{
    size_t end = first + 1;
    while (end < puzzle->count && tiles_are_alike(&puzzle->tiles[first], &puzzle->tiles[end]))
        end++;
    return end - first;
}

#endif
