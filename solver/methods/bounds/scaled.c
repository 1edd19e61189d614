#include "solver/methods/bounds/scaled.h"

#include "solver/methods/bounds/lifting.h"
#include "solver/methods/bounds/scale_pairs.h"

#include <inttypes.h>

enum {
    TABLE_EFFORT = 1 << 21,
    TABLES = 3, /* how many of the strongest pairs get one */
    MOST_TYPES = 100000,
};

int64_t bound_by_fractional_knapsack(const struct instance *instance, struct text *certificate)
{
    struct arena arena = {0};
    struct knapsack_entry *entries = arena_array(&arena, instance->item_count, sizeof *entries);
    if (entries == NULL)
        return -1;
    int64_t room = instance->width * instance->height;
    int64_t profit = 0;
    for (size_t i = 0; i < instance->item_count; i++) {
        const struct item *item = &instance->items[i];
        const int64_t copies = min64(item->copies, most_copies(instance, item));
        entries[i] =
            (struct knapsack_entry){item->w * item->h, item->profit, copies - item->min_copies};
        room -= entries[i].size * item->min_copies;
        profit += item->profit * item->min_copies;
    }
    struct density critical;
    profit += fractional_knapsack(entries, instance->item_count, room, &critical);
    text_format(certificate, "scales plain plain liquid %" PRId64 " %" PRId64, critical.profit,
                critical.size);
    arena_free(&arena);
    return profit;
}

static int64_t by_scale_pairs(const struct instance *instance, bool in_whole_copies,
                              struct arena *arena, struct text *certificate)
{
    struct instance lifted;
    struct scale_pairs pairs;
    if (!lift(instance, arena, &lifted, certificate))
        return -1;
    if (lifted.item_count == 0) {
        text_put(certificate, NOTHING_FITS);
        return 0;
    }
    struct knapsack_entry *entries = arena_array(arena, lifted.item_count, sizeof *entries);
    if (entries == NULL || !scale_pairs_of(&lifted, arena, &pairs))
        return -1;
    const struct scale_pair *best = &pairs.at[0];
    for (size_t i = 0; in_whole_copies && i < pairs.count && i < TABLES; i++) {
        if (!scale_pair_tighten(&lifted, &pairs.at[i], entries, TABLE_EFFORT))
            return -1;
        best = pairs.at[i].bound < best->bound ? &pairs.at[i] : best;
    }
    scale_pair_write(&lifted, best, certificate);
    return best->bound;
}

static int64_t with_arena(const struct instance *instance, bool in_whole_copies,
                          struct text *certificate)
{
    if (instance->item_count > MOST_TYPES)
        return NO_BOUND;
    struct arena arena = {0};
    const int64_t bound = by_scale_pairs(instance, in_whole_copies, &arena, certificate);
    arena_free(&arena);
    return bound;
}

int64_t bound_by_dual_feasible_functions(const struct instance *instance, struct text *certificate)
{
    return with_arena(instance, false, certificate);
}

int64_t bound_by_integer_knapsack(const struct instance *instance, struct text *certificate)
{
    return with_arena(instance, true, certificate);
}
