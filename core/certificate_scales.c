/* "scales LIFTING SCALE SCALE [KNAPSACK]": under a conservative scale for each axis, the items in
 * one container have no more area than it has (Fekete and Schepers 2004). An item that may turn
 * counts with its least area. */
#include "core/certificate_kinds.h"
#include "core/certificate_lift.h"
#include "core/certificate_scale.h"
#include "core/certificate_table.h"
#include "core/certificate_ways.h"

struct rescaled_instance {
    struct instance lifted;
    struct rescaling x, y;
};

/* Below 2^62, and 0 for an item that fits in no way. */
static int64_t area_of(const struct rescaled_instance *view, size_t item)
{
    const struct ways ways = ways_of(&view->lifted, &view->lifted.items[item]);
    int64_t least = ways.count > 0 ? INT64_MAX : 0;
    for (size_t way = 0; way < ways.count; way++)
        least = min64(least, rescaled(&view->x, item, way, ways.side[way][0]) *
                                 rescaled(&view->y, item, way, ways.side[way][1]));
    return least;
}

/* The copies that a packing of a knapsack may hold beyond the required ones. */
static int64_t optional_copies(const struct instance *box, const struct item *item)
{
    return max64(min64(item->copies, copies_in_box(box, item)) - item->min_copies, 0);
}

/* "liquid PROFIT AREA": at any price for area, the items are worth no more than the room and what
 * each gains after paying for its own. */
static int128 most_at_a_price(struct check *check, const struct rescaled_instance *view,
                              int128 room)
{
    const int64_t profit = check_number(check, 0, INT64_MAX);
    const int64_t per_area = check_number(check, 1, INT64_MAX);
    int128 worth = check_product(check, room, profit);
    for (size_t i = 0; i < view->lifted.item_count; i++) {
        const struct item *item = &view->lifted.items[i];
        const int128 gain = (int128)item->profit * per_area - (int128)area_of(view, i) * profit;
        if (gain > 0)
            worth = check_sum(check, worth,
                              check_product(check, gain, optional_copies(&view->lifted, item)));
    }
    return worth / per_area;
}

/* "whole CELLS": the room is cut into cells and each area is rounded down to whole cells, so
 * whatever fits the room fits the table. */
static int128 most_by_table(struct check *check, const struct rescaled_instance *view, int128 room)
{
    struct worth_table table = worth_table_read(check);
    for (size_t i = 0; i < view->lifted.item_count && !check->has_failed; i++) {
        const struct item *item = &view->lifted.items[i];
        const int128 area = area_of(view, i);
        const int128 cells = room > 0 ? area * table.cells / room : area;
        const int64_t copies = optional_copies(&view->lifted, item);
        for (int64_t done = 0; done < copies; done += next_lot(done, copies)) {
            const int64_t lot = next_lot(done, copies);
            worth_table_offer(check, &table, cells * lot, (int128)item->profit * lot);
        }
    }
    return worth_table_most(&table);
}

static int128 most_profit(struct check *check, const struct rescaled_instance *view, int128 room)
{
    int128 required = 0;
    for (size_t i = 0; i < view->lifted.item_count; i++) {
        const struct item *item = &view->lifted.items[i];
        if (item->min_copies > 0) {
            required = check_sum(check, required, (int128)item->profit * item->min_copies);
            room = check_sum(check, room, -(int128)area_of(view, i) * item->min_copies);
        }
    }
    /* If the required copies overfill the box there is no packing, and any bound holds. */
    room = room > 0 ? room : 0;
    if (check_take(check, "whole"))
        return check_sum(check, required, most_by_table(check, view, room));
    check_expect(check, "liquid");
    return check_sum(check, required, most_at_a_price(check, view, room));
}

bool scales_suit(enum problem problem)
{
    return problem == PROBLEM_STRIP || problem == PROBLEM_BINS || problem == PROBLEM_KNAPSACK;
}

int128 scales_bound(struct check *check)
{
    struct rescaled_instance view = {.lifted = lift_as_told(check)};
    view.x = rescaling_read(check, &view.lifted, 0);
    view.y = rescaling_read(check, &view.lifted, 1);
    if (check->has_failed)
        return 0;
    const int128 room = (int128)view.x.capacity * view.y.capacity;
    if (view.lifted.problem == PROBLEM_KNAPSACK)
        return most_profit(check, &view, room);
    int128 area = 0;
    for (size_t i = 0; i < view.lifted.item_count; i++)
        area = check_sum(check, area, (int128)area_of(&view, i) * view.lifted.items[i].copies);
    return area / room + (area % room != 0);
}
