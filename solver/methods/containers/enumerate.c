/* Up to three containers can always be parted by cuts, and a container loses nothing by growing to
 * its cell. So it is enough to cut off one cell after another, at lengths from the candidate sets.
 */
#include "solver/methods/containers/enumerate.h"

#include "solver/base/subset_sums.h"

enum {
    MOST_ENUMERATED = 3,
    LONGEST_SIDE = 4095,
    MOST_PIECES = 40,
    MOST_LAYOUTS = 20000,
};

struct enumeration {
    struct builder *builder;
    uint64_t lengths[2][LONGEST_SIDE / 64 + 1]; /* as sums */
    layout_taker *taker;
    void *context;
};

static int64_t side_of(const struct piece_pool *pool, size_t rank, int axis)
{
    const struct piece piece = shape_of(pool, pool->by_height[rank].index);
    return axis == 0 ? piece.w : piece.h;
}

/* WIDTHS(k) or HEIGHTS(k) of 2.4.1, for k = 1 / eps, as far as the box's side. Returns how many. */
static int64_t list_lengths(const struct piece_pool *pool, int axis, int64_t side,
                            uint64_t *lengths)
{
    const size_t words = sums_words(side);
    uint64_t sums[LONGEST_SIDE / 64 + 1];
    sums_start(lengths, words);
    for (int64_t term = 0; term <= min64(pool->parts, MOST_PIECES); term++) {
        const int64_t multiples = term == 0 ? (int64_t)pool->pieces.count : 1;
        for (size_t word = 0; word < words; word++)
            sums[word] = lengths[word];
        for (size_t rank = 0; rank < pool->shape_count; rank++)
            for (int64_t times = 1; times <= multiples; times++)
                for (size_t word = 0; word < words; word++)
                    lengths[word] |= sums_shifted(sums, word, times * side_of(pool, rank, axis));
    }
    int64_t count = 0;
    for (int64_t length = side - 1; length > 0; length--)
        count += sums_within(lengths, length) == length;
    return count;
}

static void evaluate(struct enumeration *enumeration, size_t count)
{
    struct builder *builder = enumeration->builder;
    struct layout *layout = &builder->current;
    layout->count = count;
    layout->cell_count = 0;
    layout_empty(&builder->pool, layout);
    layout_reassign(&builder->pool, layout, &builder->scratch);
    enumeration->taker(enumeration->context, layout);
}

static void cut_up(struct enumeration *enumeration, struct region rest, size_t count)
{
    struct builder *builder = enumeration->builder;
    const struct piece_pool *pool = &builder->pool;
    for (int kind = 0; kind < CONTAINER_KINDS && !pool->search->over; kind++) {
        builder->current.at[count] = container_in(pool, (enum region_kind)kind, rest);
        evaluate(enumeration, count + 1);
        for (int axis = 0; axis < 2 && count + 1 < builder->most_containers; axis++) {
            for (int64_t length = axis == 0 ? rest.w : rest.h;
                 (length = sums_within(enumeration->lengths[axis], length - 1)) > 0 &&
                 !pool->search->over;) {
                struct region cell = rest;
                struct region beyond = rest;
                *(axis == 0 ? &cell.w : &cell.h) = length;
                *(axis == 0 ? &beyond.x : &beyond.y) += length;
                *(axis == 0 ? &beyond.w : &beyond.h) -= length;
                builder->current.at[count] = container_in(pool, (enum region_kind)kind, cell);
                cut_up(enumeration, beyond, count + 1);
            }
        }
    }
}

bool enumerate_layouts(struct builder *builder, int64_t width, int64_t height, layout_taker *taker,
                       void *context)
{
    const struct piece_pool *pool = &builder->pool;
    if (builder->most_containers > MOST_ENUMERATED || max64(width, height) > LONGEST_SIDE ||
        pool->pieces.count > MOST_PIECES)
        return false;
    struct enumeration enumeration = {.builder = builder, .taker = taker, .context = context};
    const int64_t cuts = list_lengths(pool, 0, width, enumeration.lengths[0]) +
                         list_lengths(pool, 1, height, enumeration.lengths[1]);
    int64_t layouts = CONTAINER_KINDS;
    for (size_t i = 1; i < builder->most_containers; i++)
        layouts *= CONTAINER_KINDS * cuts;
    if (layouts > MOST_LAYOUTS)
        return false;
    cut_up(&enumeration, (struct region){.w = width, .h = height}, 0);
    return true;
}
