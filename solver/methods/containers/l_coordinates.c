/* Lemma 38 deletes a share eps of an arm, and shifts the rest down to coordinates from a small set.
 * Its sets have n^(1 / eps^(1 / eps)) members, so this makes the same argument for a set that needs
 * no list. Let k = 1 / eps, and let the arm choose among n pieces.
 *
 * Go up an arm, and give each piece the one of k colours that is thinnest so far. Delete the colour
 * of least value, which is at most 1 / k. Without its last piece, no other colour is thicker than
 * that one. So below a top t at least (t - S) / k is freed, where S is the sum of the k - 1
 * thickest pieces so far. Rounding each top up by at most (t - S) / (k n) uses no more than that,
 * and so no piece ends higher than it did. */
#include "solver/methods/containers/l_coordinates.h"

bool l_coordinates_init(struct l_coordinates *coordinates, const struct l_bundles *bundles,
                        int64_t parts, struct arena *arena)
{
    int64_t *thickest = arena_array(arena, (size_t)parts - 1, sizeof *thickest);
    *coordinates = (struct l_coordinates){
        .exact_until = arena_array(arena, bundles->count, sizeof *coordinates->exact_until),
        .fineness = parts * (int64_t)bundles->count,
    };
    if (thickest == NULL || coordinates->exact_until == NULL)
        return false;
    int64_t sum = 0;
    for (size_t i = 0; i < bundles->count; i++) {
        int64_t *thinnest = thickest;
        for (int64_t *other = thickest; other < thickest + parts - 1; other++)
            thinnest = *other < *thinnest ? other : thinnest;
        sum += max64(bundles->at[i].thickness - *thinnest, 0);
        *thinnest = max64(bundles->at[i].thickness, *thinnest);
        coordinates->exact_until[i] = sum;
    }
    return true;
}

int64_t l_round_up(const struct l_coordinates *coordinates, size_t bundle, int64_t end)
{
    if (coordinates->exact_until == NULL)
        return end;
    const int64_t spare = (end - coordinates->exact_until[bundle]) / coordinates->fineness;
    int64_t unit = 1;
    while (2 * unit - 1 <= spare)
        unit *= 2;
    return (end + unit - 1) / unit * unit;
}
