/* "tallest ITEM": a strip is no lower than that item, lying as low as it can. */
#include "core/certificate_kinds.h"
#include "core/certificate_ways.h"

bool tallest_suits(enum problem problem)
{
    return problem == PROBLEM_STRIP;
}

int128 tallest_bound(struct check *check)
{
    const struct instance *strip = check->instance;
    const int64_t item = check_number(check, 0, (int64_t)strip->item_count - 1);
    if (check->has_failed)
        return 0;
    const struct ways ways = ways_of(strip, &strip->items[item]);
    return ways.count == 2 ? min64(ways.side[0][1], ways.side[1][1]) : ways.side[0][1];
}
