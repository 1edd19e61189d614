#include "core/certificate_lift.h"

#include "core/certificate_ways.h"

#include <string.h>

enum {
    MOST_LIFTED = 1 << 20, /* items */
    MOST_WORDS = 1 << 22,
};

/* "split": each copy becomes an item of its own, the required ones first. */
static void split(struct check *check, struct instance *lifted)
{
    const size_t count = instance_rectangles(lifted);
    if (count > MOST_LIFTED)
        check_refuse(check, "there are too many copies to split");
    struct item *singles = check_array(check, count, sizeof *singles);
    if (singles == NULL)
        return;
    size_t made = 0;
    for (size_t i = 0; i < lifted->item_count; i++) {
        for (uint32_t copy = 0; copy < lifted->items[i].copies; copy++, made++) {
            singles[made] = lifted->items[i];
            singles[made].copies = 1;
            singles[made].min_copies = copy < lifted->items[i].min_copies;
        }
    }
    lifted->items = singles;
    lifted->item_count = count;
}

/* The lengths from 0 to `room` that some row of items has, a bit for each. */
struct rows {
    uint64_t *bits;
    int64_t room;
};

static bool has_row(struct rows rows, int64_t length)
{
    return (rows.bits[length / 64] >> (length % 64) & 1) != 0;
}

/* The 64 bits from bit `first` on; those below bit 0 are clear. */
static uint64_t window(const uint64_t *bits, int64_t first)
{
    if (first < 0)
        return first <= -64 ? 0 : bits[0] << -first;
    const uint64_t *word = &bits[first / 64];
    return first % 64 == 0 ? word[0] : word[0] >> (first % 64) | word[1] << (64 - first % 64);
}

/* Going downward, no word is read after it has changed, so the copy is used at most once. */
static void add_copy(struct rows rows, const struct ways *ways, int axis)
{
    for (int64_t word = rows.room / 64; word >= 0; word--) {
        uint64_t reached = 0;
        for (size_t way = 0; way < ways->count; way++)
            reached |= window(rows.bits, 64 * word - ways->side[way][axis]);
        rows.bits[word] |= reached;
    }
}

/* The longest row within the room, of the items other than `except`. */
static int64_t longest(struct check *check, const struct instance *lifted, int axis, size_t except,
                       struct rows rows)
{
    const int64_t words = rows.room / 64 + 1;
    if (!check_afford(check, 2 * (int128)words))
        return rows.room;
    memset(rows.bits, 0, (size_t)words * sizeof *rows.bits);
    rows.bits[0] = 1;
    for (size_t i = 0; i < lifted->item_count && !has_row(rows, rows.room); i++) {
        const struct ways ways = ways_of(lifted, &lifted->items[i]);
        const int64_t copies = i != except && ways.count > 0 ? lifted->items[i].copies : 0;
        if (!check_afford(check, 1 + 4 * (int128)words * copies))
            return rows.room;
        for (int64_t copy = 0; copy < copies && !has_row(rows, rows.room); copy++)
            add_copy(rows, &ways, axis);
    }
    int64_t length = rows.room;
    while (!has_row(rows, length))
        length -= rows.bits[length / 64] == 0 ? length % 64 + 1 : 1;
    return length;
}

/* Each item of one copy, in turn, takes the room that no row of the others could use beside it. */
static void grow(struct check *check, struct instance *lifted, int axis, uint64_t *bits)
{
    if (lifted->variant.rotate)
        check_refuse(check, "an item that may turn cannot grow along one axis");
    struct item *grown = check_array(check, lifted->item_count, sizeof *grown);
    if (grown == NULL)
        return;
    lifted->items = memcpy(grown, lifted->items, lifted->item_count * sizeof *grown);
    const int64_t whole = container_side(lifted, axis);
    for (size_t i = 0; i < lifted->item_count && !check->has_failed; i++) {
        int64_t *side = axis == 0 ? &grown[i].w : &grown[i].h;
        if (grown[i].copies == 1 && ways_of(lifted, &grown[i]).count > 0)
            *side = whole - longest(check, lifted, axis, i, (struct rows){bits, whole - *side});
    }
}

/* "shrink-x", "shrink-y": the container loses what the longest row leaves over. "grow" may follow.
 */
static void shrink(struct check *check, struct instance *lifted, int axis)
{
    int64_t *whole = axis == 0 ? &lifted->width : &lifted->height;
    if (*whole / 64 >= MOST_WORDS)
        check_refuse(check, "the container is too long to lift");
    uint64_t *bits = check_array(check, (size_t)(*whole / 64 + 1), sizeof *bits);
    if (bits == NULL)
        return;
    *whole = max64(longest(check, lifted, axis, SIZE_MAX, (struct rows){bits, *whole}), 1);
    if (check_take(check, "grow"))
        grow(check, lifted, axis, bits);
}

struct instance lift_as_told(struct check *check)
{
    struct instance lifted = *check->instance;
    if (check_take(check, "split"))
        split(check, &lifted);
    if (check_take(check, "shrink-x"))
        shrink(check, &lifted, 0);
    if (lifted.problem != PROBLEM_STRIP && check_take(check, "shrink-y"))
        shrink(check, &lifted, 1);
    return lifted;
}
