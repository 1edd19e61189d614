#include "solver/methods/bounds/lifting.h"

#include "solver/base/subset_sums.h"
#include "solver/methods/bounds/scales.h"

enum {
    EFFORT = 1 << 22, /* word operations for one axis */
    MOST_SPLIT = 200, /* rectangles; up to this many, copies are lifted one by one */
};

static int64_t *side_of(struct item *item, int axis)
{
    return axis == 0 ? &item->w : &item->h;
}

/* The longest row within `room` of all the rectangles but one copy of `except`, which may be NULL.
 */
static int64_t longest_row(const struct instance *instance, int axis, const struct item *except,
                           int64_t room, uint64_t *sums)
{
    const size_t words = sums_words(room);
    sums_start(sums, words);
    for (size_t i = 0; i < instance->item_count && sums_within(sums, room) < room; i++) {
        const int64_t first =
            shape_side(instance, 2 * i + !shape_is_allowed(instance, 2 * i), axis);
        const int64_t second =
            shape_side(instance, 2 * i + shape_is_allowed(instance, 2 * i + 1), axis);
        for (uint32_t copy = &instance->items[i] == except; copy < instance->items[i].copies;
             copy++)
            sums_add(sums, words, first, second);
    }
    return sums_within(sums, room);
}

static bool lift_axis(struct instance *instance, int axis, struct arena *arena,
                      struct text *certificate)
{
    int64_t *capacity = axis == 0 ? &instance->width : &instance->height;
    const size_t words = sums_words(*capacity);
    const size_t row_cost = words * instance_rectangles(instance);
    if (row_cost > EFFORT)
        return true;
    uint64_t *sums = arena_array(arena, words, sizeof *sums);
    if (sums == NULL)
        return false;
    /* No row is longer than the longest. An item alone is a row, so it can lie as before. */
    *capacity = longest_row(instance, axis, NULL, *capacity, sums);
    text_put(certificate, axis == 0 ? " shrink-x" : " shrink-y");
    /* An item that may turn has one pair of sides for both axes, so it cannot be lifted along one.
     */
    if (instance->variant.rotate || row_cost * instance->item_count > EFFORT)
        return true;
    /* Any row with the item is the item and a row of the others, so it still fits. The items grow
     * one by one, each against the others as they are by then. Copies would grow together, into the
     * same room, so they stay as they are. */
    text_put(certificate, " grow");
    for (size_t i = 0; i < instance->item_count; i++) {
        struct item *item = &instance->items[i];
        if (item->copies == 1)
            *side_of(item, axis) = *capacity - longest_row(instance, axis, item,
                                                           *capacity - *side_of(item, axis), sums);
    }
    return true;
}

bool lift(const struct instance *instance, struct arena *arena, struct instance *lifted,
          struct text *certificate)
{
    const bool splits = !instance->variant.rotate && instance_rectangles(instance) <= MOST_SPLIT;
    text_put(certificate, splits ? "scales split" : "scales");
    *lifted = *instance;
    lifted->item_count = 0;
    lifted->items =
        arena_array(arena, splits ? MOST_SPLIT : instance->item_count, sizeof *lifted->items);
    if (lifted->items == NULL)
        return false;
    for (size_t i = 0; i < instance->item_count; i++) {
        struct item item = instance->items[i];
        const uint32_t parts = splits ? item.copies : 1;
        for (uint32_t part = 0; part < parts && instance_admits(instance, &item); part++) {
            item.copies = instance->items[i].copies / parts;
            item.min_copies = splits ? part < instance->items[i].min_copies : item.min_copies;
            lifted->items[lifted->item_count++] = item;
        }
    }
    return lifted->item_count == 0 || (lift_axis(lifted, 0, arena, certificate) &&
                                       (problem_has_open_height(instance->problem) ||
                                        lift_axis(lifted, 1, arena, certificate)));
}
