/* Lemma 73: around a massive item, one of three simple packings keeps about 2/3 of the profit.
 *
 * The proof goes on to turn one box of each into containers by Lemma 14, at a further loss. That
 * is left to the algorithm `containers`. Where it says that the other items have a side of at most
 * eps, it means eps N. It takes 1 / (3 eps) to be whole; here that is rounded down. */
#include "solver/methods/constructions/steinberg.h"
#include "solver/methods/repacking/repacking.h"

enum {
    MOST_STRIPS = 64
};

/* The middle of the box, eps from each wall, is cut along both axes into equal strips. Coordinates
 * are multiplied by `scale`, which makes the strips' edges whole. */
struct strips {
    int64_t count, scale, start, width;
    int64_t cleared[2]; /* by axis: the strip in which no item that stays has an edge */
};

/* The strip that has a coordinate strictly inside it, or -1. */
static int64_t strip_around(const struct strips *strips, int64_t coordinate)
{
    const int64_t offset = coordinate * strips->scale - strips->start;
    const bool is_inside =
        offset > 0 && offset < strips->count * strips->width && offset % strips->width != 0;
    return is_inside ? offset / strips->width : -1;
}

static struct strips clear_strips(const struct repacking *repacking)
{
    const int64_t side = repacking->instance->width;
    const int64_t count = min64(repacking->parts / 3, MOST_STRIPS);
    struct strips strips = {.count = count,
                            .scale = count * repacking->parts,
                            .start = count * side,
                            .width = (repacking->parts - 2) * side};
    for (enum axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        int64_t costs[MOST_STRIPS] = {0};
        for (size_t i = 0; i < repacking->count; i++) {
            const struct laid *laid = &repacking->items[i];
            const int64_t first = strip_around(&strips, laid->at[axis]);
            const int64_t last = strip_around(&strips, laid_end(laid, axis));
            if (first >= 0)
                costs[first] += laid->profit;
            if (last >= 0 && last != first)
                costs[last] += laid->profit;
        }
        for (int64_t strip = 1; strip < count; strip++)
            if (costs[strip] < costs[strips.cleared[axis]])
                strips.cleared[axis] = strip;
    }
    return strips;
}

static bool is_cleared(const struct strips *strips, const struct laid *laid)
{
    for (enum axis axis = AXIS_X; axis <= AXIS_Y; axis++)
        if (strip_around(strips, laid->at[axis]) == strips->cleared[axis] ||
            strip_around(strips, laid_end(laid, axis)) == strips->cleared[axis])
            return true;
    return false;
}

/* For an item that stays: negative, zero or positive as it is before, across or beyond the strip.
 */
static int side_of_strip(const struct strips *strips, const struct laid *laid, enum axis axis)
{
    const int64_t start = strips->start + strips->cleared[axis] * strips->width;
    return laid_end(laid, axis) * strips->scale <= start ? -1
                                                         : laid->at[axis] * strips->scale > start;
}

/* What becomes of an item in the packing whose stack grows along an axis. With AXIS_Y the stack is
 * the proof's M_H and those beside the massive item are its V. */
enum role {
    LEFT_OUT,
    STACKED,
    BESIDE
};

static enum role role_of(const struct strips *strips, const struct laid *massive,
                         const struct laid *laid, enum axis axis)
{
    const enum axis across = other_axis(axis);
    if (laid == massive || is_cleared(strips, laid))
        return LEFT_OUT;
    if (side_of_strip(strips, laid, across) == 0)
        return STACKED;
    const bool is_beside = laid_end(laid, across) <= massive->at[across] ||
                           laid->at[across] >= laid_end(massive, across);
    return is_beside && side_of_strip(strips, laid, axis) != 0 ? BESIDE : LEFT_OUT;
}

static struct region region_of(enum region_kind kind, struct laid box)
{
    return (struct region){kind, box.at[AXIS_X], box.at[AXIS_Y], box.size[AXIS_X],
                           box.size[AXIS_Y]};
}

/* The massive item goes to the origin. The items on its two sides close up, and those beyond the
 * cleared strip move into it, which leaves the whole width free for the stack. */
static bool pack_with(struct repacking *repacking, const struct strips *strips,
                      const struct laid *massive, enum axis axis, struct error *error)
{
    const int64_t side = repacking->instance->width;
    const enum axis across = other_axis(axis);
    struct laid corner = *massive;
    corner.at[AXIS_X] = corner.at[AXIS_Y] = 0;
    repacking_place(repacking, corner);
    int64_t level = corner.size[axis];
    for (size_t i = 0; i < repacking->count; i++) {
        struct laid laid = repacking->items[i];
        const enum role role = role_of(strips, massive, &repacking->items[i], axis);
        if (role == LEFT_OUT)
            continue;
        if (role == STACKED) {
            laid.at[across] = 0;
            laid.at[axis] = level;
            level += laid.size[axis];
        } else {
            if (laid.at[across] < massive->at[across])
                laid.at[across] += corner.size[across];
            if (side_of_strip(strips, &laid, axis) > 0)
                laid.at[axis] -= side - corner.size[axis];
        }
        repacking_place(repacking, laid);
    }
    struct laid stack = {.size = {side, side}};
    stack.at[axis] = corner.size[axis];
    stack.size[axis] -= corner.size[axis];
    struct laid beside = corner;
    beside.at[across] = corner.size[across];
    beside.size[across] = side - corner.size[across];
    const enum region_kind kind = axis == AXIS_Y ? REGION_HORIZONTAL : REGION_VERTICAL;
    return repacking_outline(repacking, region_of(kind, corner), error) &&
           repacking_outline(repacking, region_of(kind, stack), error) &&
           repacking_outline(repacking, region_of(REGION_BOX, beside), error);
}

/* All the other items lie flat, and their area is small enough for Theorem 3. */
static bool pack_without(struct repacking *repacking, const struct laid *massive,
                         struct error *error)
{
    const int64_t side = repacking->instance->width;
    struct pieces pieces = {arena_array(&repacking->arena, repacking->count, sizeof *pieces.at), 0};
    if (pieces.at == NULL)
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < repacking->count; i++) {
        const struct laid *laid = &repacking->items[i];
        const struct piece piece = {.w = laid->size[AXIS_X],
                                    .h = laid->size[AXIS_Y],
                                    .item = laid->item,
                                    .turned = laid->turned};
        if (laid != massive)
            pieces.at[pieces.count++] = piece.h > piece.w ? piece_turned(piece) : piece;
    }
    const int64_t height = steinberg_height(pieces, side);
    struct task task = {.instance = repacking->instance, .packing = repacking->packing};
    const enum outcome outcome = steinberg_pack(&task, pieces, side, height);
    arena_free(&task.arena);
    if (outcome != OUTCOME_PACKED)
        return FAIL_MEMORY(error);
    repacking->packing = task.packing;
    repacking_recount(repacking);
    return repacking_outline(repacking, (struct region){REGION_STEINBERG, 0, 0, side, height},
                             error);
}

static bool apply(struct repacking *repacking, struct error *error)
{
    if (!repacking_check_turnable(repacking, error))
        return false;
    const struct laid *massive = repacking_massive_item(repacking);
    if (massive == NULL)
        return FAIL(error, "no packed item is massive, with both sides at least 1 - eps of the "
                           "box's; Lemma 74 is for that case");
    const struct strips strips = clear_strips(repacking);
    int64_t with[2] = {massive->profit, massive->profit};
    int64_t total = 0;
    int64_t cleared = 0;
    for (size_t i = 0; i < repacking->count; i++) {
        const struct laid *laid = &repacking->items[i];
        total += laid->profit;
        cleared += is_cleared(&strips, laid) ? laid->profit : 0;
        for (enum axis axis = AXIS_X; axis <= AXIS_Y; axis++)
            with[axis] += role_of(&strips, massive, laid, axis) != LEFT_OUT ? laid->profit : 0;
    }
    const int64_t without = total - massive->profit;
    const enum axis axis = with[AXIS_X] > with[AXIS_Y] ? AXIS_X : AXIS_Y;
    if (!(without > with[axis] ? pack_without(repacking, massive, error)
                               : pack_with(repacking, &strips, massive, axis, error)))
        return false;

    const int places = repacking->instance->profit_places;
    phrase_add(&repacking->account,
               "the three packings are worth %s without the massive item, %s with a stack above "
               "it and %s with a row beside it; k = %s each way",
               repacking_profit(repacking, without).text,
               repacking_profit(repacking, with[AXIS_Y]).text,
               repacking_profit(repacking, with[AXIS_X]).text,
               counted((size_t)strips.count, "strip").text);
    repacking_claim(repacking, (struct inequality){"profit >= 2/3 of what two cleared strips leave",
                                                   {3, repacking->profit},
                                                   {2, total - cleared},
                                                   places});
    repacking_claim(repacking, (struct inequality){"4/k of the other items' profit >= that cleared",
                                                   {4, without},
                                                   {strips.count, cleared},
                                                   places});
    return true;
}

const struct lemma lemma_massive_item = {
    .name = "lemma-73",
    .number = 73,
    .problem = PROBLEM_KNAPSACK,
    .version = 1,
    .least_parts = 6,
    .apply = apply,
};
