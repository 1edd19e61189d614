/* Each function here is superadditive and does not fall, so sides that sum to at most the whole
 * have values that sum to at most the value of the whole. */
#include "core/certificate_scale.h"

#include "core/certificate_table.h"
#include "core/certificate_ways.h"

enum {
    MOST_STAIRS = 1 << 15
};

static int64_t plain(int64_t side, int64_t whole, int64_t k)
{
    (void)whole;
    (void)k;
    return side;
}

static int64_t over_half(int64_t side, int64_t whole, int64_t k)
{
    (void)k;
    return side > whole - side;
}

/* Fekete and Schepers's u(k), times k (k + 1). */
static int64_t stairs(int64_t side, int64_t whole, int64_t k)
{
    const int64_t steps = (k + 1) * side / whole;
    return steps * whole == (k + 1) * side ? steps * k : steps * (k + 1);
}

/* Carlier, Clautiaux and Moukrim's f0, for k up to half the whole. */
static int64_t threshold(int64_t side, int64_t whole, int64_t k)
{
    if (whole - side < k)
        return whole;
    return side >= k ? side : 0;
}

/* Their f2, likewise. */
static int64_t rounding(int64_t side, int64_t whole, int64_t k)
{
    const int64_t rest = whole - side;
    if (side < rest)
        return side / k * 2;
    return side == rest ? whole / k : (whole / k - rest / k) * 2;
}

/* "prices CELLS PRICE...": any lengths are a scale if the capacity is at least the dearest row. The
 * container's side is cut into cells and each lot is rounded down to whole cells, so every true row
 * is a row of the table. */
static void read_prices(struct check *check, const struct instance *instance, int axis,
                        struct rescaling *scale)
{
    struct worth_table rows = worth_table_read(check);
    scale->prices = check_array(check, instance->item_count, sizeof *scale->prices);
    for (size_t i = 0; i < instance->item_count && !check->has_failed; i++) {
        const struct ways ways = ways_of(instance, &instance->items[i]);
        for (size_t way = 0; way < ways.count; way++) {
            const int64_t price = scale->prices[i][way] = check_number(check, 0, MAX_LENGTH);
            const int64_t side = ways.side[way][axis];
            const int64_t copies = min64(instance->items[i].copies, scale->whole / side);
            for (int64_t done = 0; done < copies; done += next_lot(done, copies)) {
                const int128 lot = next_lot(done, copies);
                worth_table_offer(check, &rows, lot * side * rows.cells / scale->whole,
                                  lot * price);
            }
        }
    }
    scale->capacity = worth_table_most(&rows);
}

static void read_function(struct check *check, struct rescaling *scale)
{
    if (check_take(check, "half")) {
        scale->function = over_half;
    } else if (check_take(check, "stairs")) {
        scale->function = stairs;
        scale->k = check_number(check, 1, MOST_STAIRS);
    } else if (check_take(check, "threshold")) {
        scale->function = threshold;
        scale->k = check_number(check, 1, scale->whole / 2);
    } else if (check_take(check, "rounding")) {
        scale->function = rounding;
        scale->k = check_number(check, 1, scale->whole / 2);
    } else {
        check_expect(check, "plain");
    }
    scale->capacity = scale->function(scale->whole, scale->whole, scale->k);
}

struct rescaling rescaling_read(struct check *check, const struct instance *instance, int axis)
{
    struct rescaling scale = {
        .function = plain, .whole = container_side(instance, axis), .capacity = 1};
    if (axis == 1 && instance->problem == PROBLEM_STRIP)
        check_expect(check, "plain");
    else if (check_take(check, "prices"))
        read_prices(check, instance, axis, &scale);
    else
        read_function(check, &scale);
    if (scale.capacity < 1 || scale.capacity > MAX_LENGTH)
        check_refuse(check, "a scale's capacity is out of range");
    return scale;
}
