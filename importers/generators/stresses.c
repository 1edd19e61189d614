/* Sheets cut into the shapes that the thesis's proofs turn on. The planted packing is optimal, as
 * it wastes nothing or, in the kinds that are for knapsacks only, holds every item. */
#include "importers/generators/generator.h"

enum side {
    FLOOR,
    LEFT,
    CEILING,
    RIGHT
};

/* Takes a slab of that thickness off one side. */
static struct part peel(struct part *rest, enum side side, int64_t thickness)
{
    struct part slab = *rest;
    const bool lies = side == FLOOR || side == CEILING;
    *(lies ? &slab.h : &slab.w) = thickness;
    *(lies ? &rest->h : &rest->w) -= thickness;
    if (side == FLOOR || side == LEFT)
        *(lies ? &rest->y : &rest->x) += thickness;
    else
        *(lies ? &slab.y : &slab.x) += lies ? rest->h : rest->w;
    return slab;
}

static void plant(struct builder *builder, struct part part)
{
    builder_plant(builder, part.w, part.h, 0, part.x, part.y);
}

/* Slices a part into `count` items that all run along it. */
static void slice(struct builder *builder, struct part part, enum side side, int64_t count)
{
    for (; count > 1; count--) {
        const int64_t fair = (side == FLOOR ? part.h : part.w) / count;
        plant(builder,
              peel(&part, side, random_between(&builder->random, (fair + 1) / 2, fair + fair / 2)));
    }
    plant(builder, part);
}

/* Slabs from the first `sides` sides in turn, all longer than half the sheet, around small items.
 */
static void cut_frame(struct builder *builder, struct part rest, int64_t count, int sides)
{
    const int64_t slabs = count - max64(count / 4, 1);
    const int64_t most = rest.w * 2 / 5 / ((slabs + 1) / 2);
    for (int64_t i = 0; i < slabs; i++)
        plant(builder, peel(&rest, (enum side)(i % sides),
                            random_between(&builder->random, most / 2, most)));
    cut_part(builder, rest, count - slabs);
}

enum {
    PINWHEEL_ARMS = 4
};

/* An arm of a pinwheel that has the square from `near` to `far` as its middle. */
static void slice_arm(struct builder *builder, int64_t near, int64_t far, int64_t arm,
                      int64_t count)
{
    const int64_t side = builder->instance->width;
    const struct part arms[PINWHEEL_ARMS] = {{0, 0, far, near},
                                             {far, 0, side - far, far},
                                             {near, far, side - near, side - far},
                                             {0, near, near, side - near}};
    slice(builder, arms[arm], arm % 2 == 0 ? FLOOR : LEFT, count);
}

/* Four arms of a pinwheel and its middle, each sliced lengthwise. */
static void cut_skewed(struct builder *builder, struct part sheet, int64_t count)
{
    const int64_t near = sheet.w * random_between(&builder->random, 25, 40) / 100;
    const int64_t far = sheet.w * random_between(&builder->random, 60, 75) / 100;
    for (int64_t arm = 0; arm < PINWHEEL_ARMS; arm++)
        slice_arm(builder, near, far, arm, (count + arm) / 5);
    slice(builder, (struct part){near, near, far - near, far - near}, FLOOR, (count + 4) / 5);
}

/* Four equal arms around small items. One arm of an L is at most as thick as one of these, so it
 * holds three of the four (Lemma 45). They are too thick for turning to save the fourth. */
static void cut_pinwheel_ring(struct builder *builder, struct part sheet, int64_t count)
{
    const int64_t near = sheet.w * random_between(&builder->random, 3600, 4200) / 10000;
    const int64_t far = sheet.w - near;
    const int64_t slabs = count - max64(count / 4, 1);
    for (int64_t arm = 0; arm < PINWHEEL_ARMS; arm++)
        slice_arm(builder, near, far, arm, (slabs + arm) / PINWHEEL_ARMS);
    cut_part(builder, (struct part){near, near, far - near, far - near}, count - slabs);
}

/* Slabs from the floor and the left wall in a random order, and nothing else. */
static void cut_pure_l(struct builder *builder, struct part rest, int64_t count)
{
    const int64_t most = (rest.w - 1) / 2 / count;
    for (int64_t i = 0; i < count; i++) {
        const enum side side = random_index(&builder->random, 2) == 0 ? FLOOR : LEFT;
        plant(builder, peel(&rest, side, random_between(&builder->random, 1, most)));
    }
}

/* Slabs that are twice as thick at each step of an L, and all worth the same. A container gains
 * one step of the second arm, so a few of them hold little more than half. */
static void cut_doubling(struct builder *builder, struct part rest, int64_t count, int64_t steps)
{
    for (int64_t i = 0; i < 2 * steps; i++)
        for (int64_t copies = (count + i) / (2 * steps); copies > 0; copies--)
            plant(builder, peel(&rest, i % 2 == 0 ? FLOOR : LEFT, INT64_C(1) << i / 2));
    for (size_t i = 0; i < builder->instance->item_count; i++)
        builder->instance->items[i].profit = 1;
}

/* A frame of thin slabs, a third of them in two or three parts, around one item with a third of
 * the profit. That is where the three packings of Lemma 73 are worth about the same. */
static void cut_massive(struct builder *builder, struct part rest, int64_t count)
{
    struct random *random = &builder->random;
    const int64_t whole = rest.w * rest.h;
    for (int64_t i = 0, left = count - 1; left > 0; i++) {
        const struct part slab = peel(&rest, (enum side)(i % 4), random_between(random, 1, 3));
        const int64_t parts = i % 3 == 2 ? min64(random_between(random, 2, 3), left) : 1;
        slice(builder, slab, i % 2 == 0 ? LEFT : FLOOR, parts);
        left -= parts;
    }
    plant(builder, rest);
    if (problem_has_profits(builder->instance->problem))
        builder->instance->items[count - 1].profit = (whole - rest.w * rest.h) / 2;
}

/* Columns of a tall item or two, with a stack of horizontal items above or below them. */
static void cut_tall_mix(struct builder *builder, struct part rest, int64_t count)
{
    struct random *random = &builder->random;
    for (int64_t columns = min64(count / 4, 5); columns > 0; columns--) {
        const int64_t fair = rest.w / columns;
        struct part column = peel(
            &rest, LEFT, columns > 1 ? random_between(random, fair * 3 / 4, fair * 5 / 4) : rest.w);
        const int64_t share = count / columns;
        const int64_t quarter = share / 4;
        slice(builder,
              peel(&column, columns % 2 == 0 ? FLOOR : CEILING,
                   rest.h * random_between(random, 10, 30) / 100),
              FLOOR, share - 2 * quarter);
        slice(builder, peel(&column, FLOOR, column.h * random_between(random, 49, 51) / 100), LEFT,
              quarter);
        slice(builder, column, LEFT, quarter);
        count -= share;
    }
}

static int64_t doubling_side(int64_t count, int64_t steps)
{
    return (int64_t)divide_up(count, (int128)2 * steps) << (steps + 1);
}

/* As many as the longest side allows, with room for the seed to lengthen it by half. */
static int64_t doubling_steps(int64_t count)
{
    int64_t steps = 1;
    while (2 * (steps + 1) <= count && doubling_side(count, steps + 1) <= MAX_LENGTH * 2 / 3)
        steps++;
    return steps;
}

static int64_t side_for(struct builder *builder, int64_t count)
{
    if (builder->subtype == STRESS_DOUBLING) {
        const int64_t least = doubling_side(count, doubling_steps(count));
        return random_between(&builder->random, least, least + least / 2);
    }
    return 100 * (builder->subtype == STRESS_MASSIVE ? count : (int64_t)divide_up(count, 5));
}

bool make_stress(struct builder *builder, struct error *error)
{
    struct instance *instance = builder->instance;
    const int64_t count = (int64_t)builder->count;
    if (count < 5)
        return FAIL_USAGE(error, "this kind needs at least 5 items");
    if (instance->variant.guillotine &&
        (builder->subtype == STRESS_SKEWED || builder->subtype == STRESS_PINWHEEL_RING))
        return FAIL_USAGE(error, "this kind plants a pinwheel, which is no guillotine packing");
    const int64_t side = side_for(builder, count);
    const struct part sheet = {0, 0, side, side};
    instance->width = side;
    instance->height = instance->problem == PROBLEM_STRIP ? 0 : side;
    switch (builder->subtype) {
    case STRESS_SKEWED:
        cut_skewed(builder, sheet, count);
        break;
    case STRESS_TALL_MIX:
        cut_tall_mix(builder, sheet, count);
        break;
    case STRESS_PINWHEEL_RING:
        cut_pinwheel_ring(builder, sheet, count);
        break;
    case STRESS_PURE_L:
        cut_pure_l(builder, sheet, count);
        break;
    case STRESS_DOUBLING:
        cut_doubling(builder, sheet, count, doubling_steps(count));
        break;
    case STRESS_MASSIVE:
        cut_massive(builder, sheet, count);
        break;
    default:
        cut_frame(builder, sheet, count, builder->subtype == STRESS_RING ? 4 : 2);
    }
    builder->planted_is_optimal = true;
    return true;
}
