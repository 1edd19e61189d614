/* Full sheets cut into the shapes that the thesis's proofs turn on. Nothing is wasted, so the
 * planted packing is optimal. */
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

/* Four arms of a pinwheel and its middle, each sliced lengthwise. */
static void cut_skewed(struct builder *builder, struct part sheet, int64_t count)
{
    const int64_t near = sheet.w * random_between(&builder->random, 25, 40) / 100;
    const int64_t far = sheet.w * random_between(&builder->random, 60, 75) / 100;
    const int64_t side = sheet.w;
    const struct part parts[] = {{0, 0, far, near},
                                 {far, 0, side - far, far},
                                 {near, far, side - near, side - far},
                                 {0, near, near, side - near},
                                 {near, near, far - near, far - near}};
    for (int64_t i = 0; i < 5; i++)
        slice(builder, parts[i], i % 2 == 0 ? FLOOR : LEFT, (count + i) / 5);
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

bool make_stress(struct builder *builder, struct error *error)
{
    struct instance *instance = builder->instance;
    const int64_t count = (int64_t)builder->count;
    if (count < 5)
        return FAIL_USAGE(error, "this kind needs at least 5 items");
    if (instance->variant.guillotine && builder->subtype == STRESS_SKEWED)
        return FAIL_USAGE(error, "this kind plants a pinwheel, which is no guillotine packing");
    const int64_t side = 100 * (int64_t)divide_up(count, 5);
    const struct part sheet = {0, 0, side, side};
    instance->width = side;
    instance->height = instance->problem == PROBLEM_STRIP ? 0 : side;
    if (builder->subtype == STRESS_SKEWED)
        cut_skewed(builder, sheet, count);
    else if (builder->subtype == STRESS_TALL_MIX)
        cut_tall_mix(builder, sheet, count);
    else
        cut_frame(builder, sheet, count, builder->subtype == STRESS_RING ? 4 : 2);
    builder->planted_is_optimal = true;
    return true;
}
