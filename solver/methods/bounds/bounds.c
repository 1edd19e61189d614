#include "solver/methods/bounds/bounds.h"

#include "solver/methods/bounds/scale_pairs.h"

bool bounds_by(const struct bound_method *methods, const struct instance *instance,
               struct bounds *bounds, struct error *error)
{
    bounds->count = 0;
    if (bounds_infeasibility(instance) != NULL)
        return true;
    for (size_t i = 0; methods[i].name != NULL && bounds->count < COUNT_OF(bounds->at); i++) {
        struct text certificate = {0};
        const int64_t value = methods[i].compute(instance, &certificate);
        const bool lacks_memory = value < 0 || certificate.failed;
        if (lacks_memory || value == NO_BOUND)
            text_free(&certificate);
        else
            bounds->at[bounds->count++] = (struct bound){
                .method = methods[i].name, .value = value, .certificate = certificate.chars};
        if (lacks_memory)
            return FAIL_MEMORY(error);
    }
    return true;
}

const char *bounds_infeasibility(const struct instance *instance)
{
    const bool one_box = problem_has_profits(instance->problem);
    int128 required_area = 0;
    for (size_t i = 0; i < instance->item_count; i++) {
        const struct item *item = &instance->items[i];
        if (item->min_copies == 0)
            continue;
        if (!instance_admits(instance, item))
            return "a required item does not fit the container";
        if (one_box && item->min_copies > most_copies(instance, item))
            return "the box does not hold the required copies of one item";
        required_area += (int128)item->w * item->h * item->min_copies;
    }
    if (one_box && required_area > (int128)instance->width * instance->height)
        return "the required items have more area than the box";
    return NULL;
}
