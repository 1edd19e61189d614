#include "solver/opinion/gauges.h"

#include <stdlib.h>

enum {
    MOST_PARTS = 4,
    MOST_THRESHOLDS = 24,
    MOST_RESCALINGS = 1 + MOST_PARTS + 2 * MOST_THRESHOLDS,
    LENGTH_BITS = 27,
};

/* A dual feasible function: lengths that add up to at most the side still do afterwards. */
struct rescaling {
    enum {
        BY_THRESHOLD,
        BY_PARTS,
        BY_MULTIPLES,
    } family;
    int64_t k;
};

static int64_t rescale(struct rescaling rescaling, int64_t side, int64_t length)
{
    const int64_t k = rescaling.k;
    switch (rescaling.family) {
    case BY_THRESHOLD:
        /* For k up to half the side: what leaves less than k has only lengths below k beside it. */
        if (length > side - k)
            return side;
        return length < k ? 0 : length;
    case BY_PARTS:
        /* A length counts the (k + 1)-ths of the side that it exceeds, which are at most k in all.
         * A whole number of them keeps its share (Fekete and Schepers). */
        return length * (k + 1) % side == 0 ? length * k : length * (k + 1) / side * side;
    case BY_MULTIPLES:
        /* A short length counts the multiples of k in it, and a long one all those that do not fit
         * beside it (Carlier, Clautiaux and Moukrim 2007). */
        if (2 * length == side)
            return side / k;
        return 2 * (2 * length < side ? length / k : side / k - (side - length) / k);
    }
    return 0;
}

/* Between two of the tiles' lengths, the greater is the better threshold. */
static size_t list_rescalings(const struct puzzle *puzzle, int axis, struct rescaling *list)
{
    const int64_t side = puzzle->side[axis];
    size_t count = 0;
    list[count++] = (struct rescaling){BY_THRESHOLD, 0};
    for (int64_t parts = 1; parts <= MOST_PARTS; parts++)
        list[count++] = (struct rescaling){BY_PARTS, parts};
    for (size_t way = 0; way < 2 * puzzle->count && count < MOST_RESCALINGS; way++) {
        const struct tile *tile = &puzzle->tiles[way / 2];
        const int64_t length = tile_length(tile, axis, way % 2 == 1 && tile->turns);
        bool is_new = 2 * length <= side;
        for (size_t i = 1 + MOST_PARTS; i < count && is_new; i++)
            is_new = list[i].k != length;
        if (is_new) {
            list[count++] = (struct rescaling){BY_THRESHOLD, length};
            list[count++] = (struct rescaling){BY_MULTIPLES, length};
        }
    }
    return count;
}

/* A row for each rescaling of one axis: each tile's length, then each one's when turned, then the
 * box's side. */
struct lengths {
    int32_t *at;
    size_t rows, row_size;
};

/* Lengths lose their last bits if need be. Rounding all down keeps every sum within the side. */
static bool lengths_of(const struct puzzle *puzzle, int axis, struct lengths *lengths)
{
    struct rescaling list[MOST_RESCALINGS];
    const int64_t side = puzzle->side[axis];
    lengths->rows = list_rescalings(puzzle, axis, list);
    lengths->row_size = 2 * puzzle->count + 1;
    lengths->at = array_new(lengths->rows, lengths->row_size * sizeof *lengths->at);
    for (size_t r = 0; r < lengths->rows && lengths->at != NULL; r++) {
        int32_t *row = &lengths->at[r * lengths->row_size];
        const int64_t whole = rescale(list[r], side, side);
        int shift = 0;
        while (whole >> shift >> LENGTH_BITS != 0)
            shift++;
        for (size_t i = 0; i < puzzle->count; i++) {
            const struct tile *tile = &puzzle->tiles[i];
            row[i] = (int32_t)(rescale(list[r], side, tile->side[axis]) >> shift);
            row[puzzle->count + i] =
                tile->turns ? (int32_t)(rescale(list[r], side, tile->side[1 - axis]) >> shift)
                            : row[i];
        }
        row[2 * puzzle->count] = (int32_t)(whole >> shift);
    }
    return lengths->at != NULL;
}

/* Returns the number of gauges, which is 0 if memory runs out. The caller frees the lengths. */
static size_t measure(struct inquiry *inquiry, const struct puzzle *puzzle,
                      struct lengths lengths[2])
{
    const bool has_x = lengths_of(puzzle, 0, &lengths[0]);
    if (!lengths_of(puzzle, 1, &lengths[1]) || !has_x) {
        inquiry_starve(inquiry);
        return 0;
    }
    const size_t gauges = lengths[0].rows * lengths[1].rows;
    inquiry->work += (int64_t)(gauges * puzzle->count / 8);
    return gauges;
}

/* A tile weighs what it does in the lighter of its ways to lie. Returns the box's weight. */
static int64_t weigh(const struct lengths lengths[2], size_t gauge, size_t count, int64_t *weights)
{
    const int32_t *x = &lengths[0].at[gauge % lengths[0].rows * lengths[0].row_size];
    const int32_t *y = &lengths[1].at[gauge / lengths[0].rows * lengths[1].row_size];
    for (size_t i = 0; i < count; i++)
        weights[i] = min64((int64_t)x[i] * y[i], (int64_t)x[count + i] * y[count + i]);
    return (int64_t)x[2 * count] * y[2 * count];
}

bool gauges_overflow(struct inquiry *inquiry, const struct puzzle *puzzle)
{
    struct lengths lengths[2];
    int64_t weights[MOST_TILES];
    const size_t gauges = measure(inquiry, puzzle, lengths);
    int64_t room = 0;
    for (size_t gauge = 0; gauge < gauges && room >= 0; gauge++) {
        room = weigh(lengths, gauge, puzzle->count, weights);
        for (size_t i = 0; i < puzzle->count; i++)
            room -= weights[i];
    }
    free(lengths[0].at);
    free(lengths[1].at);
    return room < 0;
}

struct ranking {
    size_t gauge[GAUGES];
    double merit[GAUGES];
};

/* The area keeps the first place. A gauge of the same merit as another is likely to be the same. */
static void rank(struct ranking *ranking, size_t gauge, double merit)
{
    size_t at = 1;
    while (at < GAUGES && ranking->gauge[at] != 0 && ranking->merit[at] > merit)
        at++;
    if (at == GAUGES || (ranking->gauge[at] != 0 && ranking->merit[at] >= merit))
        return;
    for (size_t i = GAUGES - 1; i > at; i--) {
        ranking->gauge[i] = ranking->gauge[i - 1];
        ranking->merit[i] = ranking->merit[i - 1];
    }
    ranking->gauge[at] = gauge;
    ranking->merit[at] = merit;
}

bool gauges_choose(struct inquiry *inquiry, const struct puzzle *puzzle, gauge_merit *merit,
                   const void *context, struct weight *box, struct weight *weights)
{
    struct lengths lengths[2];
    const size_t gauges = measure(inquiry, puzzle, lengths);
    int64_t *column = gauges > 0 ? array_new(puzzle->count, sizeof *column) : NULL;
    struct ranking ranking = {0};
    for (size_t gauge = 1; column != NULL && gauge < gauges; gauge++) {
        const int64_t whole = weigh(lengths, gauge, puzzle->count, column);
        rank(&ranking, gauge, merit(context, column, puzzle->count, whole));
    }
    for (size_t place = 0; column != NULL && place < GAUGES; place++) {
        box->under[place] = weigh(lengths, ranking.gauge[place], puzzle->count, column);
        for (size_t i = 0; i < puzzle->count; i++)
            weights[i].under[place] = column[i];
    }
    const bool ok = column != NULL;
    if (!ok)
        inquiry_starve(inquiry);
    free(column);
    free(lengths[0].at);
    free(lengths[1].at);
    return ok;
}
