/* The random classes of Berkey and Wang (1987), 1 to 6, and of Martello and Vigo (1998), 7 to 10.
 * These have the published distributions; they are not the published instances. */
#include "importers/generators/generator.h"

struct ranges {
    int64_t least_w, most_w, least_h, most_h;
};

static const struct {
    int64_t bin, longest;
} uniform_classes[] = {{10, 10}, {30, 10}, {40, 35}, {100, 35}, {100, 100}, {300, 100}};

/* Wide, tall, large and small items, for a bin of 100. A class has 70% of one and 10% of each
 * other. */
static const struct ranges kinds[] = {
    {66, 100, 1, 50}, {1, 50, 66, 100}, {50, 100, 50, 100}, {1, 50, 1, 50}};

static struct ranges draw_ranges(struct random *random, size_t class_index)
{
    if (class_index < COUNT_OF(uniform_classes)) {
        const int64_t longest = uniform_classes[class_index].longest;
        return (struct ranges){1, longest, 1, longest};
    }
    const size_t tenth = random_index(random, 10);
    return kinds[tenth < COUNT_OF(kinds) ? tenth : class_index - COUNT_OF(uniform_classes)];
}

bool make_class(struct builder *builder, struct error *error)
{
    (void)error;
    const size_t index = (size_t)builder->subtype - 1;
    struct instance *instance = builder->instance;
    instance->width = index < COUNT_OF(uniform_classes) ? uniform_classes[index].bin : 100;
    instance->height = instance->problem == PROBLEM_STRIP ? 0 : instance->width;
    for (size_t i = 0; i < builder->count; i++) {
        const struct ranges ranges = draw_ranges(&builder->random, index);
        const int64_t w = random_between(&builder->random, ranges.least_w, ranges.most_w);
        const int64_t h = random_between(&builder->random, ranges.least_h, ranges.most_h);
        builder_add(builder, w, h);
    }
    return true;
}
