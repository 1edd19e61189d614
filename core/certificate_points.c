/* "points BITS (POINT PRICE)...": the tasks over a point of the path have no more demand than the
 * capacity there. Point x stands for [x, x + 1). Each is given as the rise from the one before, and
 * the first from the profile's start. A packing of sap is one of ufp, so this bounds both. */
#include "core/certificate_kinds.h"
#include "core/certificate_market.h"

#include <string.h>

/* The first step that ends after x. */
static size_t step_after(const struct instance *path, int64_t x)
{
    size_t low = 0;
    for (size_t high = path->step_count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (path->profile[middle].x + path->profile[middle].w <= x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Off the profile there is none. */
static int64_t capacity_at(const struct instance *path, int64_t x)
{
    const size_t step = step_after(path, x);
    return step < path->step_count && path->profile[step].x <= x ? path->profile[step].capacity : 0;
}

/* Leaf 2s is step s and leaf 2s + 1 is what lies between it and the next: nothing, or a gap without
 * capacity. Each node above holds the lesser of its two. */
static const int64_t *plant_tree(struct check *check, size_t leaves)
{
    const struct instance *path = check->instance;
    int64_t *tree = check_array(check, leaves + 1, 2 * sizeof *tree);
    if (tree == NULL)
        return NULL;
    for (size_t s = 0; s < path->step_count; s++) {
        const struct capacity_step *step = &path->profile[s];
        const bool has_gap = s + 1 == path->step_count || step[1].x > step->x + step->w;
        tree[leaves + 2 * s] = step->capacity;
        tree[leaves + 2 * s + 1] = has_gap ? 0 : INT64_MAX;
    }
    for (size_t node = leaves; node-- > 1;)
        tree[node] = min64(tree[2 * node], tree[2 * node + 1]);
    return tree;
}

static int64_t bottleneck(const struct instance *path, const int64_t *tree, const struct item *task)
{
    const int64_t last = task->x + task->w - 1;
    int64_t least = min64(capacity_at(path, task->x), capacity_at(path, last));
    size_t from = 2 * (path->step_count + step_after(path, task->x));
    size_t to = 2 * (path->step_count + step_after(path, last));
    for (; least > 0 && from < to; from = (from + 1) / 2, to /= 2)
        least = min64(least, min64(tree[from], tree[to - 1]));
    return least;
}

/* A task's copies all lie over its bottleneck. */
static void limit_copies(struct check *check, struct market *market)
{
    const struct instance *path = check->instance;
    const int64_t *tree = plant_tree(check, 2 * path->step_count);
    for (size_t i = 0; tree != NULL && i < path->item_count; i++) {
        const struct item *task = &path->items[i];
        market->most[i] = (uint32_t)min64(task->copies, bottleneck(path, tree, task) / task->h);
    }
}

struct toll {
    int64_t point;
    int128 so_far; /* the prices of this point and all before it */
};

static int128 prices_before(const struct toll *tolls, size_t count, int64_t x)
{
    size_t low = 0;
    for (size_t high = count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (tolls[middle].point < x)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? tolls[low - 1].so_far : 0;
}

static void read_prices(struct check *check, struct market *market)
{
    const struct instance *path = check->instance;
    /* A point and its price take at least four characters. */
    struct toll *tolls = check_array(check, strlen(check->at) / 4 + 1, sizeof *tolls);
    size_t count = 0;
    struct toll toll = {.point = path->step_count > 0 ? path->profile[0].x : 0};
    for (; check_has_number(check); tolls[count++] = toll) {
        toll.point += check_number(check, count > 0, 2 * MAX_LENGTH - toll.point);
        const int128 price = check_long_number(check);
        toll.so_far = check_sum(check, toll.so_far, price);
        market->room = check_sum(check, market->room,
                                 check_product(check, price, capacity_at(path, toll.point)));
    }
    for (size_t i = 0; count > 0 && i < path->item_count && !check->has_failed; i++) {
        const struct item *task = &path->items[i];
        if (market->most[i] > 0)
            market->charge[i] = check_product(check,
                                              prices_before(tolls, count, task->x + task->w) -
                                                  prices_before(tolls, count, task->x),
                                              task->h);
    }
}

bool points_suit(enum problem problem)
{
    return problem == PROBLEM_UFP || problem == PROBLEM_SAP;
}

int128 points_bound(struct check *check)
{
    struct market market;
    if (!market_open(check, &market))
        return 0;
    limit_copies(check, &market);
    read_prices(check, &market);
    return market_bound(check, &market);
}
