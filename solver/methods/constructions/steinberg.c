/* Some step below always applies to a box that meets the condition, and leaves boxes that meet it.
 *
 * Cuts are fractional, and a set may meet the condition with nothing to spare, so no rounding may
 * ever shrink a box. Sizes are therefore in fixed point and rounded up, by at most one tick at a
 * cut. A box with m pieces owns m - 1 ticks beyond its size, which pays for its at most m - 1
 * cuts. All the ticks together are less than one unit, so they vanish when the coordinates are at
 * last rounded down, which keeps a packing of integer pieces valid. */
#include "solver/methods/constructions/steinberg.h"

#include "core/sort.h"

#include <assert.h>
#include <string.h>

enum {
    TICK_BITS = 24
};
static_assert(MAX_RECTANGLES <= 1 << TICK_BITS, "the spare ticks stay under one unit");

/* Every step is written for an axis, 0 for x or 1 for y; the other axis gives its mirror image. */
struct box {
    int128 corner[2], size[2]; /* in ticks */
    int128 area;               /* of the pieces, in square units */
    size_t count;
    /* The pieces by falling width and by falling height. Placed ones linger until box_tidy. */
    struct keyed *list[2];
    size_t listed[2];
};

struct packer {
    struct task *task;
    const struct piece *pieces;
    bool *gone; /* from the box at hand */
    struct keyed *spare;
    enum outcome outcome;
};

static int128 ticks(int64_t length)
{
    return (int128)length << TICK_BITS;
}

/* floor(a * b) in square units. Areas of pieces are integers, so comparing with this is exact.
 * The product itself could pass 127 bits. */
static int128 floor_area(int128 a, int128 b)
{
    const int128 fraction = a & (ticks(1) - 1);
    return ((a >> TICK_BITS) * b + (fraction * b >> TICK_BITS)) >> TICK_BITS;
}

/* area / side, rounded up to a tick. */
static int128 side_for(int128 area, int128 side)
{
    const int128 scaled = area << TICK_BITS;
    return (scaled / side << TICK_BITS) + divide_up(scaled % side << TICK_BITS, side);
}

static int128 length_of(const struct packer *packer, size_t piece, int axis)
{
    return ticks(axis == 0 ? packer->pieces[piece].w : packer->pieces[piece].h);
}

static int128 area_of(const struct packer *packer, size_t piece)
{
    return (int128)packer->pieces[piece].w * packer->pieces[piece].h;
}

/* The box's longest piece along an axis; it must have one. */
static size_t longest(const struct packer *packer, struct box *box, int axis)
{
    for (; packer->gone[box->list[axis]->index]; box->listed[axis]--)
        box->list[axis]++;
    return box->list[axis]->index;
}

static void box_tidy(const struct packer *packer, struct box *box)
{
    for (int axis = 0; axis < 2; axis++) {
        size_t kept = 0;
        for (size_t i = 0; i < box->listed[axis]; i++)
            if (!packer->gone[box->list[axis][i].index])
                box->list[axis][kept++] = box->list[axis][i];
        box->listed[axis] = kept;
    }
}

/* Places a piece at offsets from the box's corner: along the axis, and across it. */
static void place(struct packer *packer, struct box *box, size_t piece, int axis, int128 along,
                  int128 across)
{
    const int128 x = box->corner[0] + (axis == 0 ? along : across);
    const int128 y = box->corner[1] + (axis == 0 ? across : along);
    if (!task_place(packer->task, &packer->pieces[piece], 0, (int64_t)(x >> TICK_BITS),
                    (int64_t)(y >> TICK_BITS)))
        packer->outcome = OUTCOME_STOPPED;
    packer->gone[piece] = true;
    box->area -= area_of(packer, piece);
    box->count--;
}

static void advance(struct box *box, int axis, int128 length)
{
    box->corner[axis] += length;
    box->size[axis] -= length;
}

static bool is_over_half(const struct packer *packer, struct box *box, int axis)
{
    return box->count > 0 &&
           2 * length_of(packer, longest(packer, box, axis), axis) >= box->size[axis];
}

/* Stacks the pieces of at least half the box's width, and hangs from the far corner those that
 * are too tall for what is left above the stack. It takes time only for the pieces it places. */
static bool stack_and_hang(struct packer *packer, struct box *box, int axis)
{
    if (!is_over_half(packer, box, axis))
        return false;
    const int other = 1 - axis;
    const int128 spare_ticks = (int128)box->count - 1;
    while (is_over_half(packer, box, axis)) {
        const size_t piece = longest(packer, box, axis);
        place(packer, box, piece, axis, 0, 0);
        advance(box, other, length_of(packer, piece, other));
    }
    while (box->count > 0) {
        const size_t piece = longest(packer, box, other);
        const int128 overhang = length_of(packer, piece, other) - box->size[other];
        if (overhang <= 0)
            break;
        box->size[axis] -= length_of(packer, piece, axis);
        place(packer, box, piece, axis, box->size[axis] + spare_ticks, spare_ticks - overhang);
    }
    return true;
}

/* Stacks at the side two pieces of at least a quarter of the box each way, if the rest then meets
 * the condition. At most eight pieces are that large. */
static bool set_pair_aside(struct packer *packer, struct box *box, int axis)
{
    const int other = 1 - axis;
    size_t large[8];
    size_t count = 0;
    for (size_t i = 0; i < box->count && count < COUNT_OF(large); i++) {
        const size_t piece = box->list[axis][i].index;
        if (4 * length_of(packer, piece, axis) < box->size[axis])
            break;
        if (4 * length_of(packer, piece, other) >= box->size[other])
            large[count++] = piece;
    }
    for (size_t i = 0; i < count; i++) {
        const int128 width = length_of(packer, large[i], axis);
        for (size_t j = i + 1; j < count; j++) {
            const int128 rest = box->area - area_of(packer, large[i]) - area_of(packer, large[j]);
            if (2 * rest > floor_area(box->size[axis] - width, box->size[other]))
                continue;
            place(packer, box, large[i], axis, 0, 0);
            place(packer, box, large[j], axis, 0, length_of(packer, large[i], other));
            advance(box, axis, width);
            return true;
        }
    }
    return false;
}

/* Moves the first `count` pieces along an axis, of the given area, into a box of their own. */
static struct box part_off(struct packer *packer, struct box *box, int axis, size_t count,
                           int128 area)
{
    struct keyed *across = box->list[1 - axis];
    for (size_t i = 0; i < count; i++)
        packer->gone[box->list[axis][i].index] = true;
    size_t front = 0;
    size_t back = 0;
    for (size_t i = 0; i < box->count; i++) {
        if (packer->gone[across[i].index])
            across[front++] = across[i];
        else
            packer->spare[back++] = across[i];
        packer->gone[across[i].index] = false;
    }
    memcpy(across + front, packer->spare, back * sizeof *across);

    struct box part = *box;
    part.area = area;
    part.count = part.listed[0] = part.listed[1] = count;
    box->area -= area;
    box->count = box->listed[0] = box->listed[1] = back;
    box->list[0] += count;
    box->list[1] += count;
    return part;
}

static void pack_box(struct packer *packer, struct box box);

/* Cuts the box in two, with the widest pieces on one side. Each part has at most three quarters of
 * the box's area, which bounds the recursion. */
static bool cut_in_two(struct packer *packer, struct box *box, int axis)
{
    const int128 side = box->size[axis];
    const int128 other_side = box->size[1 - axis];
    const int128 whole = floor_area(side, other_side);
    const int128 thrice = floor_area(3 * side, other_side);
    int128 area = 0;
    for (size_t count = 1; count < box->count; count++) {
        area += area_of(packer, box->list[axis][count - 1].index);
        if (8 * area > thrice)
            return false;
        if (4 * (box->area - area) > whole ||
            4 * length_of(packer, box->list[axis][count].index, axis) > side)
            continue;
        const int128 half = divide_up(side, 2);
        const int128 needed = side_for(2 * area, other_side);
        struct box part = part_off(packer, box, axis, count, area);
        part.size[axis] = needed > half ? needed : half;
        box->corner[axis] += part.size[axis] + (int128)count - 1;
        box->size[axis] = side - part.size[axis] + 1;
        pack_box(packer, part);
        return true;
    }
    return false;
}

/* Puts at the left one piece without which the rest takes at most a quarter of the box. */
static bool set_one_aside(struct packer *packer, struct box *box)
{
    const int128 whole = floor_area(box->size[0], box->size[1]);
    for (size_t i = 0; i < box->count; i++) {
        const size_t piece = box->list[0][i].index;
        if (4 * (box->area - area_of(packer, piece)) <= whole) {
            place(packer, box, piece, 0, 0, 0);
            advance(box, 0, length_of(packer, piece, 0));
            return true;
        }
    }
    return false;
}

static bool take_step(struct packer *packer, struct box *box)
{
    if (stack_and_hang(packer, box, 0) || stack_and_hang(packer, box, 1))
        return true;
    box_tidy(packer, box);
    return set_pair_aside(packer, box, 0) || set_pair_aside(packer, box, 1) ||
           cut_in_two(packer, box, 0) || cut_in_two(packer, box, 1) || set_one_aside(packer, box);
}

static void pack_box(struct packer *packer, struct box box)
{
    while (box.count > 0 && packer->outcome == OUTCOME_PACKED)
        if (!take_step(packer, &box))
            packer->outcome = OUTCOME_UNSOLVED;
}

int64_t steinberg_height(struct pieces pieces, int64_t width)
{
    int128 area = 0;
    int64_t widest = 0;
    int64_t tallest = 0;
    for (size_t i = 0; i < pieces.count; i++) {
        area += (int128)pieces.at[i].w * pieces.at[i].h;
        widest = max64(widest, pieces.at[i].w);
        tallest = max64(tallest, pieces.at[i].h);
    }
    /* The condition is two linear ones: with the last factor as 0, and as 2 * tallest - height. */
    const int64_t excess = max64(2 * widest - width, 0);
    const int128 plain = divide_up(2 * area, width);
    const int128 reduced = divide_up(2 * area + (int128)excess * 2 * tallest, width + excess);
    return max64(tallest, max64((int64_t)plain, (int64_t)reduced));
}

enum outcome steinberg_pack(struct task *task, struct pieces pieces, int64_t width, int64_t height)
{
    if (height < steinberg_height(pieces, width))
        return OUTCOME_UNSOLVED;
    const size_t count = pieces.count;
    struct keyed *lists = arena_array(&task->arena, count, 3 * sizeof *lists);
    bool *gone = arena_array(&task->arena, count, sizeof *gone);
    if (lists == NULL || gone == NULL)
        return OUTCOME_NO_MEMORY;

    struct packer packer = {task, pieces.at, gone, lists + 2 * count, OUTCOME_PACKED};
    struct box box = {
        .size = {ticks(width), ticks(height)},
        .count = count,
        .list = {lists, lists + count},
        .listed = {count, count},
    };
    for (size_t i = 0; i < count; i++) {
        box.area += area_of(&packer, i);
        box.list[0][i] = (struct keyed){-pieces.at[i].w, i};
        box.list[1][i] = (struct keyed){-pieces.at[i].h, i};
    }
    sort_keyed(box.list[0], packer.spare, count);
    sort_keyed(box.list[1], packer.spare, count);
    pack_box(&packer, box);
    return packer.outcome;
}
