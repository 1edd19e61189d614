#include "solver/methods/containers/lots.h"

int64_t required_bonus(const struct instance *instance)
{
    int64_t total = 0;
    int64_t required = 0;
    for (size_t i = 0; i < instance->item_count; i++) {
        total += instance->items[i].profit * instance->items[i].copies;
        required += instance->items[i].min_copies;
    }
    return min64(total + 1, INT64_MAX / 16 / max64(required, 1));
}

bool lots_of(struct search *search, struct lots *lots)
{
    const struct instance *instance = search->instance;
    size_t most = instance->item_count;
    for (size_t i = 0; i < instance->item_count; i++)
        most += instance->items[i].min_copies > 0;
    *lots = (struct lots){.at = search_array(search, most, sizeof *lots->at)};
    const int64_t bonus = required_bonus(instance);
    for (size_t i = 0; lots->at != NULL && i < instance->item_count; i++) {
        const struct item *item = &instance->items[i];
        if (!instance_admits(instance, item))
            continue;
        struct piece piece = piece_of(instance, i);
        if (item->copies > item->min_copies && item->profit > 0)
            lots->at[lots->count++] =
                (struct lot){piece, item->copies - item->min_copies, item->profit};
        if (item->min_copies > 0) {
            piece.required = lots->has_required = true;
            lots->at[lots->count++] = (struct lot){piece, item->min_copies, item->profit + bonus};
        }
    }
    return lots->at != NULL;
}
