/* Gives the items of a schedule their x, from left to right (after Giffler and Thompson).
 *
 * If they can be lined up, then so that the sum of their x is least. Push each item that is left
 * against those placed, and take the one that then ends first. In that packing it lies there, or an
 * item in one of its rows starts before its end. That item has no unplaced one on its left, for
 * none ends so early, and so it lies where it was pushed. The search tries each of these. */
#include "solver/methods/fit/sweep.h"

#include <string.h>

enum {
    NODES_PER_STEP = 64
};

/* Two items share some y only if they share one at which an item starts. Those are the rows. */
struct lineup {
    struct search *search;
    struct standing *items;
    size_t count, rows;
    int64_t width, until_work, nodes;
    bool gave_up;
    struct {
        size_t first, end; /* its rows */
        bool is_placed;
        int64_t tried_at; /* where it is known not to lie */
    } of[MOST_TO_FIT];
    int64_t filled[MOST_TO_FIT], to_come[MOST_TO_FIT]; /* by row */
};

/* Pushes each item that is left, and finds the one that ends first. False if some row is too short
 * for what is to come, from the least x at which any of that can start. */
static bool push_all(struct lineup *own, int64_t *pushed, size_t *first)
{
    int64_t start[MOST_TO_FIT];
    int64_t least_end = INT64_MAX;
    for (size_t row = 0; row < own->rows; row++)
        start[row] = own->width;
    for (size_t i = 0; i < own->count; i++) {
        pushed[i] = 0;
        if (own->of[i].is_placed)
            continue;
        for (size_t row = own->of[i].first; row < own->of[i].end; row++)
            pushed[i] = max64(pushed[i], own->filled[row]);
        for (size_t row = own->of[i].first; row < own->of[i].end; row++)
            start[row] = min64(start[row], pushed[i]);
        *first = pushed[i] + own->items[i].w < least_end ? i : *first;
        least_end = min64(least_end, pushed[i] + own->items[i].w);
        own->search->work += 1 + (int64_t)(own->of[i].end - own->of[i].first) / 4;
    }
    for (size_t row = 0; row < own->rows; row++)
        if (start[row] + own->to_come[row] > own->width)
            return false;
    return true;
}

static bool place_rest(struct lineup *own, size_t left);

static bool try_at(struct lineup *own, size_t i, int64_t x, size_t left)
{
    struct standing *item = &own->items[i];
    int64_t filled[MOST_TO_FIT];
    if (x + item->w > own->width)
        return false;
    memcpy(filled, own->filled, own->rows * sizeof *filled);
    for (size_t row = own->of[i].first; row < own->of[i].end; row++) {
        own->filled[row] = x + item->w;
        own->to_come[row] -= item->w;
    }
    item->x = (int32_t)x;
    own->of[i].is_placed = true;
    if (place_rest(own, left - 1))
        return true;
    own->of[i].is_placed = false;
    for (size_t row = own->of[i].first; row < own->of[i].end; row++)
        own->to_come[row] += item->w;
    memcpy(own->filled, filled, own->rows * sizeof *filled);
    return false;
}

/* Items of one width in the same rows can change places, so they go in their order. */
static bool waits_for_twin(const struct lineup *own, size_t i)
{
    return i > 0 && !own->of[i - 1].is_placed && own->items[i - 1].w == own->items[i].w &&
           own->of[i - 1].first == own->of[i].first && own->of[i - 1].end == own->of[i].end;
}

/* Each level places an item. One that failed at some x is not tried there again under a later
 * branch: it could have been placed first, with the same result. */
static bool place_rest(struct lineup *own, size_t left)
{
    if (left == 0)
        return true;
    own->search->work += 5;
    own->gave_up |= own->search->work > own->until_work ||
                    (++own->nodes % NODES_PER_STEP == 0 && !search_step(own->search, 0));
    int64_t pushed[MOST_TO_FIT];
    int64_t tried_at[MOST_TO_FIT];
    size_t first = 0;
    if (own->gave_up || !push_all(own, pushed, &first))
        return false;
    const size_t count = own->count;
    for (size_t i = 0; i < count; i++) {
        tried_at[i] = own->of[i].tried_at;
        if (own->of[i].is_placed || own->of[i].first >= own->of[first].end ||
            own->of[i].end <= own->of[first].first || pushed[i] == tried_at[i] ||
            pushed[i] >= pushed[first] + own->items[first].w || waits_for_twin(own, i))
            continue;
        if (try_at(own, i, pushed[i], left))
            return true;
        own->of[i].tried_at = pushed[i];
    }
    for (size_t i = 0; i < count; i++)
        own->of[i].tried_at = tried_at[i];
    return false;
}

enum verdict line_up(struct search *search, struct standing *items, size_t count, int32_t width,
                     int64_t until_work)
{
    struct lineup own = {
        .search = search, .items = items, .count = count, .width = width, .until_work = until_work};
    int32_t row_at[MOST_TO_FIT];
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || items[i].y != items[i - 1].y)
            row_at[own.rows++] = items[i].y;
        own.of[i].first = own.of[i].end = own.rows - 1;
        own.of[i].tried_at = -1;
    }
    for (size_t i = 0; i < count; i++)
        while (own.of[i].end < own.rows && row_at[own.of[i].end] < items[i].y + items[i].h)
            own.to_come[own.of[i].end++] += items[i].w;
    search->work += 15 + (int64_t)count;
    if (place_rest(&own, count))
        return VERDICT_FITS;
    return own.gave_up ? VERDICT_UNKNOWN : VERDICT_DOES_NOT_FIT;
}
