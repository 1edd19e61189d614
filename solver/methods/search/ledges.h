/* A skyline as a short array, for the searches that build millions of them. */
#ifndef SOLVER_METHODS_SEARCH_LEDGES_H
#define SOLVER_METHODS_SEARCH_LEDGES_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* From `x` to the next one's, the floor is at `y`. */
struct ledge {
    int32_t x, y;
};

/* Ledges 0 and `last` + 1 are the walls. Neighbours between them are never level. */
struct skyline {
    struct ledge *at;
    size_t last;
};

static inline size_t lowest_gap(const struct skyline *skyline)
{
    size_t gap = 1;
    int32_t lowest = skyline->at[1].y;
    for (size_t i = 2; i <= skyline->last; i++) {
        gap = skyline->at[i].y < lowest ? i : gap;
        lowest = skyline->at[i].y < lowest ? skyline->at[i].y : lowest;
    }
    return gap;
}

/* Raises part of a gap, from one of its ends, to `top`. */
static inline void raise_gap(struct skyline *skyline, size_t gap, bool at_left, int32_t w,
                             int32_t top)
{
    struct ledge *at = skyline->at;
    const struct ledge old = at[gap];
    const bool is_full = w == at[gap + 1].x - old.x;
    const bool joins_left = (at_left || is_full) && gap > 1 && at[gap - 1].y == top;
    const bool joins_right = (!at_left || is_full) && gap < skyline->last && at[gap + 1].y == top;
    struct ledge parts[2];
    size_t count = 0;
    if (!is_full && !at_left)
        parts[count++] = old;
    if (!joins_left)
        parts[count++] = (struct ledge){at_left ? old.x : at[gap + 1].x - w, top};
    if (!is_full && at_left)
        parts[count++] = (struct ledge){old.x + w, old.y};
    const size_t replaced = joins_right ? 2 : 1;
    if (count != replaced)
        memmove(&at[gap + count], &at[gap + replaced],
                (skyline->last + 2 - gap - replaced) * sizeof *at);
    for (size_t i = 0; i < count; i++)
        at[gap + i] = parts[i];
    skyline->last = skyline->last + count - replaced;
}

#endif
