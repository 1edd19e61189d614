/* Instances of mwisr, ufp and sap. Their density is the same at every size. */
#include "core/memory.h"
#include "importers/generators/generator.h"

enum {
    ROOM_FOR_A_POINT = 700, /* a label's mean area is 450 */
    TIME_FOR_A_TASK = 2,
    MEAN_STEP = 40,
};

static void add(struct builder *builder, struct item item)
{
    item.copies = 1;
    builder->instance->items[builder->instance->item_count++] = item;
}

/* Each point has a weight, and a bag of four labels with a corner on it. */
bool make_labels(struct builder *builder, struct error *error)
{
    (void)error;
    struct random *random = &builder->random;
    int64_t side = 1;
    while (side * side < (int64_t)divide_up((int128)builder->count, 4) * ROOM_FOR_A_POINT)
        side++;
    for (uint32_t bag = 1; builder->instance->item_count < builder->count; bag++) {
        const int64_t x = random_between(random, 60, side + 60);
        const int64_t y = random_between(random, 14, side + 14);
        const int64_t w = random_between(random, 15, 60);
        const int64_t h = random_between(random, 10, 14);
        const int64_t weight = random_between(random, 1, 100);
        for (int corner = 0; corner < 4 && builder->instance->item_count < builder->count; corner++)
            add(builder,
                (struct item){w, h, weight, x - corner % 2 * w, y - corner / 2 * h, .bag = bag});
    }
    return true;
}

static bool make_profile(struct builder *builder, int64_t horizon)
{
    struct instance *instance = builder->instance;
    const int64_t steps = builder->subtype == TASKS_STAIRCASE ? 19 : horizon / MEAN_STEP + 1;
    instance->profile = array_new((size_t)steps, sizeof *instance->profile);
    for (int64_t i = 0; instance->profile != NULL && i < steps; i++) {
        const int64_t capacity = builder->subtype == TASKS_STAIRCASE
                                     ? 100 * (1 + min64(i, steps - 1 - i))
                                     : random_between(&builder->random, 400, 1000);
        const int64_t x = horizon * i / steps;
        instance->profile[instance->step_count++] =
            (struct capacity_step){x, horizon * (i + 1) / steps - x, capacity};
    }
    return instance->profile != NULL;
}

/* About twice as much is asked for as fits. A profit is the area times a rate from 0.5 to 1.5, in
 * tens. */
bool make_tasks(struct builder *builder, struct error *error)
{
    struct random *random = &builder->random;
    const bool has_windows = builder->subtype == TASKS_WINDOWS;
    const int64_t horizon = 120 + (int64_t)builder->count * TIME_FOR_A_TASK / (has_windows ? 4 : 1);
    if (!make_profile(builder, horizon))
        return FAIL_MEMORY(error);
    for (uint32_t bag = 1; builder->instance->item_count < builder->count; bag++) {
        const int64_t starts = has_windows ? random_between(random, 2, 8) : 1;
        const int64_t w = random_between(random, 5, 100);
        const int64_t h = random_between(random, 1, 100);
        const int64_t x = random_between(random, 0, horizon - w - starts + 1);
        const int64_t profit = 1 + w * h * random_between(random, 50, 150) / 1000;
        for (int64_t start = 0; start < starts && builder->instance->item_count < builder->count;
             start++)
            add(builder, (struct item){w, h, profit, x + start, .bag = has_windows ? bag : 0});
    }
    return true;
}
