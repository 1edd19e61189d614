/* Lemma 45: the long items form a ring of four stacks, and any three of them fit in an L. */
#include "core/sort.h"
#include "solver/methods/repacking/repacking.h"

/* A stack's number is twice the axis along which it grows, and 1 more at the far wall. */
enum {
    STACKS = 4,
    NO_STACK = STACKS
};

static const char *const stack_names[STACKS] = {"left", "right", "bottom", "top"};

/* An item that is long both ways counts as horizontal. One with a long item of the other kind
 * beyond it lies wholly in the near half, so the way to the nearer wall is always free. */
static int stack_of(const int64_t *box, const struct laid *laid)
{
    const enum axis axis = 2 * laid->size[AXIS_X] > box[AXIS_X] ? AXIS_Y : AXIS_X;
    if (2 * laid->size[other_axis(axis)] <= box[other_axis(axis)])
        return NO_STACK;
    return 2 * (int)axis + (laid->at[axis] + laid_end(laid, axis) > box[axis]);
}

static int64_t by_falling_width(const void *laid)
{
    return -((const struct laid *)laid)->size[AXIS_X];
}

static int64_t by_falling_height(const void *laid)
{
    return -((const struct laid *)laid)->size[AXIS_Y];
}

/* The proof peels items off the three walls by guillotine cuts, and moves those of the far wall to
 * the near one. An L stays feasible when each arm is sorted, longest first, so this builds that
 * order at once. Returns the arm's thickness, or -1 if memory runs out. */
static int64_t build_arm(struct repacking *repacking, const int64_t *box, enum axis axis,
                         int dropped)
{
    sort_key *const keys[] = {axis == AXIS_Y ? by_falling_width : by_falling_height, NULL};
    if (!sort_by(repacking->items, repacking->count, sizeof *repacking->items, keys, NULL))
        return -1;
    const enum axis along = other_axis(axis);
    int64_t thickness = 0;
    for (size_t i = 0; i < repacking->count; i++) {
        struct laid laid = repacking->items[i];
        const int stack = stack_of(box, &laid);
        if (stack == dropped || stack / 2 != (int)axis)
            continue;
        laid.at[axis] = thickness;
        laid.at[along] = box[along] - laid.size[along];
        thickness += laid.size[axis];
        repacking_place(repacking, laid);
    }
    return thickness;
}

static bool apply(struct repacking *repacking, struct error *error)
{
    const struct instance *instance = repacking->instance;
    const int64_t box[] = {instance->width, instance->height};
    int64_t profits[STACKS] = {0};
    int64_t long_profit = 0;
    size_t short_count = 0;
    for (size_t i = 0; i < repacking->count; i++) {
        const int stack = stack_of(box, &repacking->items[i]);
        if (stack == NO_STACK) {
            short_count++;
            continue;
        }
        profits[stack] += repacking->items[i].profit;
        long_profit += repacking->items[i].profit;
    }
    if (short_count == repacking->count)
        return FAIL(error, "no packed item is long, that is, over half as wide or high as the box");
    int dropped = STACKS - 1;
    for (int stack = STACKS - 1; stack-- > 0;)
        if (profits[stack] < profits[dropped])
            dropped = stack;

    const int64_t floor_arm = build_arm(repacking, box, AXIS_Y, dropped);
    const int64_t wall_arm = build_arm(repacking, box, AXIS_X, dropped);
    if (floor_arm < 0 || wall_arm < 0)
        return FAIL_MEMORY(error);
    for (int stack = 0; stack < STACKS; stack++)
        phrase_add(&repacking->account, "%s%s %s", stack == 0 ? "the stacks are worth: " : ", ",
                   stack_names[stack], repacking_profit(repacking, profits[stack]).text);
    phrase_add(&repacking->account, "; left out the %s one and %s", stack_names[dropped],
               counted(short_count, "short item").text);
    repacking_claim(repacking, (struct inequality){"profit >= 3/4 of the long items'",
                                                   {4, repacking->profit},
                                                   {3, long_profit},
                                                   instance->profit_places});
    return repacking_outline_l(repacking, floor_arm, wall_arm, error);
}

const struct lemma lemma_ring = {
    .name = "lemma-45",
    .number = 45,
    .problem = PROBLEM_KNAPSACK,
    .version = 1,
    .apply = apply,
};
