#include "solver/methods/guillotine/cutting.h"

#include "solver/base/subset_sums.h"

int64_t cutting_room_for(const struct cutting *cutting, size_t part)
{
    const bool stands = cutting_wants(cutting, 2 * part);
    const bool turns = cutting_wants(cutting, 2 * part + 1);
    if (stands == turns)
        return stands ? cutting_area(cutting) / part_area(&cutting->parts[part]) : 0;
    /* Copies that all lie one way each cover one point of the grid with their sides as its steps.
     */
    const size_t shape = 2 * part + turns;
    return (int64_t)(cutting->size[AXIS_X] / cutting_side(cutting, shape, AXIS_X)) *
           (cutting->size[AXIS_Y] / cutting_side(cutting, shape, AXIS_Y));
}

int64_t cutting_normal_positions(const struct cutting *cutting, int axis, int32_t *within)
{
    const int32_t length = cutting->size[axis];
    const size_t words = sums_words(length);
    uint64_t sums[MAX_CUTTING_SIDE / 64 + 1] = {1};
    int64_t work = length / 4;
    for (size_t shape = 0; shape < 2 * cutting->count; shape++) {
        if (!cutting_wants(cutting, shape))
            continue;
        const int64_t side = cutting_side(cutting, shape, axis);
        int64_t left = min64(cutting->parts[shape / 2].copies, length / side);
        for (int64_t bundle = 1; left > 0; left -= bundle, bundle = min64(2 * bundle, left)) {
            sums_add(sums, words, bundle * side, bundle * side);
            work += 1 + (int64_t)words / 4;
        }
    }
    within[0] = 0;
    for (int32_t n = 1; n <= length; n++)
        within[n] = (sums[n / 64] >> (n % 64) & 1) != 0 ? n : within[n - 1];
    return work;
}
