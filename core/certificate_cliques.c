/* "cliques BITS (PRICE SIZE MEMBER...)...": of rectangles that exclude each other in pairs, by an
 * overlap or a bag, a packing has at most one. So has it of one rectangle's copies. */
#include "core/certificate_kinds.h"
#include "core/certificate_market.h"

struct area {
    int64_t left, right, bottom, top;
};

static struct area area_of(const struct item *item)
{
    return (struct area){item->x, item->x + item->w, item->y, item->y + item->h};
}

static struct area common(struct area a, struct area b)
{
    return (struct area){max64(a.left, b.left), min64(a.right, b.right), max64(a.bottom, b.bottom),
                         min64(a.top, b.top)};
}

static bool is_empty(struct area area)
{
    return area.left >= area.right || area.bottom >= area.top;
}

static bool is_clique(struct check *check, const uint32_t *members, int64_t size)
{
    const struct item *items = check->instance->items;
    struct area shared = area_of(&items[members[0]]);
    for (int64_t i = 1; i < size; i++)
        shared = common(shared, area_of(&items[members[i]]));
    if (!is_empty(shared))
        return true;
    for (int64_t i = 1; i < size && check_afford(check, i); i++) {
        const struct item *a = &items[members[i]];
        for (int64_t j = 0; j < i; j++) {
            const struct item *b = &items[members[j]];
            if ((a->bag == 0 || a->bag != b->bag) && is_empty(common(area_of(a), area_of(b))))
                return false;
        }
    }
    return true;
}

/* The first member is an item's index, and each further one the rise from the one before. */
static void read_clique(struct check *check, struct market *market, uint32_t *members)
{
    const int64_t count = (int64_t)check->instance->item_count;
    const int128 price = check_long_number(check);
    const int64_t size = check_number(check, 1, count);
    market->room = check_sum(check, market->room, price);
    for (int64_t i = 0, item = 0; i < size; i++) {
        item += check_number(check, i > 0, count - 1 - item);
        if (check->has_failed)
            return;
        members[i] = (uint32_t)item;
        market->charge[item] = check_sum(check, market->charge[item], price);
    }
    if (!is_clique(check, members, size))
        check_refuse(check, "two rectangles of the clique before could both be chosen");
}

bool cliques_suit(enum problem problem)
{
    return problem == PROBLEM_MWISR;
}

int128 cliques_bound(struct check *check)
{
    struct market market;
    uint32_t *members = check_array(check, check->instance->item_count, sizeof *members);
    if (!market_open(check, &market))
        return 0;
    while (check_has_number(check))
        read_clique(check, &market, members);
    return market_bound(check, &market);
}
