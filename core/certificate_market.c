#include "core/certificate_market.h"

enum {
    MOST_BITS = 64
};

bool market_open(struct check *check, struct market *market)
{
    const size_t count = check->instance->item_count;
    *market = (struct market){.bits = (int)check_number(check, 0, MOST_BITS)};
    market->charge = check_array(check, count, sizeof *market->charge);
    market->most = check_array(check, count, sizeof *market->most);
    for (size_t i = 0; market->most != NULL && i < count; i++)
        market->most[i] = 1;
    return market->most != NULL;
}

/* A packing has at most one copy of one item from each bag. */
int128 market_bound(struct check *check, const struct market *market)
{
    const struct instance *instance = check->instance;
    size_t bags = 0;
    for (size_t i = 0; i < instance->item_count; i++)
        bags = instance->items[i].bag > bags ? instance->items[i].bag : bags;
    int128 *best = check_array(check, bags + 1, sizeof *best);
    int128 worth = market->room;
    for (size_t i = 0; i < instance->item_count && !check->has_failed; i++) {
        const struct item *item = &instance->items[i];
        const int128 gain =
            check_product(check, item->profit, (int128)1 << market->bits) - market->charge[i];
        if (market->most[i] == 0 || gain <= best[item->bag])
            continue;
        if (item->bag == 0) {
            worth = check_sum(check, worth, check_product(check, gain, market->most[i]));
        } else {
            worth = check_sum(check, worth, gain - best[item->bag]);
            best[item->bag] = gain;
        }
    }
    return worth >> market->bits;
}
