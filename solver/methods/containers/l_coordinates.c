/* Lemma 38 restricts an arm's coordinates to sums of a few thicknesses and of multiples of a
 * fraction of one. Its sets cannot be listed for any instance, but this part of them does as well:
 *
 *     a sum of fewer than k thicknesses, plus a multiple, up to 2n(n + 1), of one thickness over n.
 *
 * Go up an arm, and colour its k thickest pieces so far in k colours; a piece that joins them takes
 * the colour of the one that it displaces. Drop the colour of least value, which is at most 1 / k.
 * Below any piece that is left, a dropped one is then at least as thick as the k-th thickest that
 * is left, m. Rounding each end up to the set adds at most m / n, so all the rounding fits in the
 * room that was freed. */
#include "solver/methods/containers/l_packing.h"

enum {
    MOST_COORDINATES = 1 << 18
};

struct listing {
    const int64_t *thickness;
    int64_t pieces, most;
    struct keyed *found;
    size_t count;
};

/* False if the list overflows. Each level takes a later piece, which bounds the depth. */
static bool list_from(struct listing *listing, int64_t sum, int64_t first, int64_t terms_left)
{
    const int64_t n = listing->pieces;
    for (int64_t j = 0; j < n; j++) {
        const int64_t unit = max64(listing->thickness[j] / n, 1);
        for (int64_t times = 0; times <= 2 * n * (n + 1) && sum + times * unit <= listing->most;
             times++) {
            if (listing->count == MOST_COORDINATES)
                return false;
            listing->found[listing->count++].key = sum + times * unit;
        }
    }
    for (int64_t j = first; j < n && terms_left > 0; j++)
        if (sum + listing->thickness[j] <= listing->most &&
            !list_from(listing, sum + listing->thickness[j], j + 1, terms_left - 1))
            return false;
    return true;
}

bool l_restrict(struct l_table *table, const struct piece_pool *pool, int arm, int64_t parts)
{
    struct l_arm *limits = &table->arms[arm];
    int64_t *thickness = arena_array(&table->arena, limits->count, sizeof *thickness);
    struct keyed *found = arena_array(&table->arena, MOST_COORDINATES, 2 * sizeof *found);
    if (thickness == NULL || found == NULL)
        return false;
    for (size_t i = 0; i < limits->count; i++) {
        const struct piece piece = pool->pieces.at[limits->pieces[i]];
        thickness[i] = arm == HORIZONTAL_ARM ? piece.h : piece.w;
    }
    struct listing listing = {thickness, (int64_t)limits->count, limits->thickness, found, 0};
    if (!list_from(&listing, 0, 0, parts - 1))
        return true;
    sort_keyed(found, found + listing.count, listing.count);
    int64_t *ends = arena_array(&table->arena, listing.count, sizeof *ends);
    if (ends == NULL)
        return false;
    for (size_t i = 0; i < listing.count; i++)
        ends[i] = found[i].key;
    limits->ends = (struct coordinates){ends, listing.count};
    return true;
}
