#include "solver/methods/fit/loads.h"

bool loads_init(struct loads *loads, struct search *search)
{
    const struct instance *instance = search->instance;
    struct scale_pairs pairs;
    *loads = (struct loads){.of_item =
                                search_array(search, instance->item_count, sizeof *loads->of_item)};
    if (loads->of_item == NULL || !scale_pairs_of(instance, &search->task->arena, &pairs)) {
        search_starve(search);
        return false;
    }
    loads->capacity.under[0] = instance->width * instance->height;
    for (size_t m = 0; m < pairs.count; m++)
        loads->capacity.under[m + 1] = scale_pair_capacity(&pairs.at[m]);
    for (size_t i = 0; i < instance->item_count; i++) {
        loads->of_item[i].under[0] = instance->items[i].w * instance->items[i].h;
        for (size_t m = 0; m < pairs.count; m++)
            loads->of_item[i].under[m + 1] = scale_pair_area(&pairs.at[m], i);
    }
    return true;
}
