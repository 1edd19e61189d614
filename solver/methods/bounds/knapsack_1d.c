#include "solver/methods/bounds/knapsack_1d.h"

#include "core/memory.h"
#include "core/random.h"

#include <stdlib.h>

/* Moves to the front the entries that are denser than the pivot or, with `or_equal`, as dense. */
static size_t gather(struct knapsack_entry *entries, size_t count, struct knapsack_entry pivot,
                     bool or_equal, int128 *size, int64_t *profit)
{
    size_t front = 0;
    for (size_t i = 0; i < count; i++) {
        const struct knapsack_entry entry = entries[i];
        if (compare128((int128)entry.profit * pivot.size, (int128)pivot.profit * entry.size) +
                or_equal <=
            0)
            continue;
        entries[i] = entries[front];
        entries[front++] = entry;
        *size += (int128)entry.size * entry.copies;
        *profit += entry.profit * entry.copies;
    }
    return front;
}

/* Entries of no size have no density. They are simply taken. */
static int64_t take_weightless(struct knapsack_entry *entries, size_t *count)
{
    int64_t profit = 0;
    for (size_t i = *count; i-- > 0;) {
        const struct knapsack_entry entry = entries[i];
        if (entry.size == 0) {
            profit += entry.profit * entry.copies;
            entries[i] = entries[--*count];
            entries[*count] = entry;
        }
    }
    return profit;
}

/* Finds the density at which the room runs out, as quickselect would. */
int64_t fractional_knapsack(struct knapsack_entry *entries, size_t count, int64_t room,
                            struct density *critical)
{
    struct random random = {0};
    *critical = (struct density){0, 1};
    int64_t total = take_weightless(entries, &count);
    while (count > 0) {
        const struct knapsack_entry pivot = entries[random_index(&random, count)];
        int128 size = 0;
        int64_t profit = 0;
        size_t taken = gather(entries, count, pivot, false, &size, &profit);
        if (size > room) {
            count = taken;
            continue;
        }
        const int128 with_part = total + profit + (room - size) * pivot.profit / pivot.size;
        taken += gather(entries + taken, count - taken, pivot, true, &size, &profit);
        if (size > room) {
            *critical = (struct density){pivot.profit, pivot.size};
            return (int64_t)with_part;
        }
        total += profit;
        room -= (int64_t)size;
        entries += taken;
        count -= taken;
    }
    return total;
}

int64_t cells_within_effort(const struct knapsack_entry *entries, size_t count, int64_t room,
                            int64_t effort)
{
    int64_t bundles = 1;
    for (size_t i = 0; i < count; i++)
        bundles += 64 - __builtin_clzll((uint64_t)entries[i].copies | 1U);
    return min64(room, effort / bundles);
}

int64_t integer_knapsack(const struct knapsack_entry *entries, size_t count, int64_t room,
                         int64_t cells)
{
    int64_t *best = array_new((size_t)cells + 1, sizeof *best);
    if (best == NULL)
        return -1;
    for (size_t i = 0; i < count; i++) {
        const int64_t size =
            cells == room ? entries[i].size : (int64_t)((int128)entries[i].size * cells / room);
        int64_t left = size > 0 ? min64(entries[i].copies, cells / size) : entries[i].copies;
        /* Bundles of 1, 2, 4, ... copies add up to every number of them. */
        for (int64_t bundle = 1; left > 0; left -= bundle, bundle = min64(2 * bundle, left))
            for (int64_t used = cells; used >= bundle * size; used--)
                best[used] =
                    max64(best[used], best[used - bundle * size] + bundle * entries[i].profit);
    }
    const int64_t most = best[cells];
    free(best);
    return most;
}
