/* The primal-dual method on rows that are never written out: running sums make an iteration linear
 * in the number of tasks, however long they are. */
#include "solver/methods/flow/edge_prices.h"

#include "solver/methods/lp/primal_dual.h"
#include "solver/methods/selection/selection_search.h"

#include <string.h>

enum {
    FIRST_ITERATIONS = 50, /* the guide has an edition after these, and after each fourfold */
    MOST_ITERATIONS = 3200,
    RESTART = 50,
};

struct pricing {
    struct variables shares, edges, bags; /* the last two are prices */
    double *price_sums, *load_changes, *bag_loads;
    int iterations, next_edition;
};

static double area_of(const struct candidate *candidate)
{
    return (double)candidate->h * (candidate->end - candidate->first);
}

/* The strides are Pock and Chambolle's, with a bag's row scaled to its tasks' mean area. */
static void set_strides(struct pricing *own, const struct candidates *candidates)
{
    double profit = 0;
    double area = 0;
    for (const struct candidate *candidate = candidates->at;
         candidate < candidates->at + candidates->count; candidate++) {
        profit += (double)candidate->profit;
        area += area_of(candidate);
        own->load_changes[candidate->first] += (double)candidate->h;
        own->load_changes[candidate->end] -= (double)candidate->h;
        own->bag_loads[candidate->bag]++;
        own->bags.stride[candidate->bag] += area_of(candidate);
    }
    const double balance = profit / area / 2;
    for (size_t i = 0; i < candidates->count; i++) {
        const uint32_t bag = candidates->at[i].bag;
        const double members = own->bag_loads[bag];
        const double in_bag = members > 1 ? own->bags.stride[bag] / members : 0;
        own->shares.stride[i] = 1 / (balance * (area_of(&candidates->at[i]) + in_bag));
    }
    for (size_t bag = 0; bag < candidates->bags; bag++) {
        const double members = own->bag_loads[bag];
        own->bags.stride[bag] =
            members > 1 ? balance * own->bags.stride[bag] / members / members : 0;
    }
    double load = 0;
    for (size_t edge = 0; edge < candidates->edges; edge++) {
        load += own->load_changes[edge];
        own->edges.stride[edge] = balance / load;
    }
}

static bool set_up(struct search *search, struct pricing *own, const struct candidates *candidates)
{
    own->price_sums = search_array(search, candidates->edges + 1, sizeof(double));
    own->load_changes = search_array(search, candidates->edges + 1, sizeof(double));
    own->bag_loads = search_array(search, candidates->bags, sizeof(double));
    own->next_edition = FIRST_ITERATIONS;
    if (!variables_init(&own->shares, candidates->count, candidates->arena) ||
        !variables_init(&own->edges, candidates->edges, candidates->arena) ||
        !variables_init(&own->bags, candidates->bags, candidates->arena))
        search_starve(search);
    if (!search->over)
        set_strides(own, candidates);
    return !search->over;
}

static void iterate(struct pricing *own, const struct candidates *candidates)
{
    memset(own->load_changes, 0, (candidates->edges + 1) * sizeof *own->load_changes);
    memset(own->bag_loads, 0, candidates->bags * sizeof *own->bag_loads);
    for (size_t edge = 0; edge < candidates->edges; edge++)
        own->price_sums[edge + 1] = own->price_sums[edge] + own->edges.value[edge];
    for (size_t i = 0; i < candidates->count; i++) {
        const struct candidate *candidate = &candidates->at[i];
        const double price = own->price_sums[candidate->end] - own->price_sums[candidate->first];
        const double ahead =
            variable_climb(&own->shares, i,
                           (double)candidate->profit - (double)candidate->h * price -
                               own->bags.value[candidate->bag],
                           1);
        own->load_changes[candidate->first] += ahead * (double)candidate->h;
        own->load_changes[candidate->end] -= ahead * (double)candidate->h;
        own->bag_loads[candidate->bag] += ahead;
    }
    double load = 0;
    for (size_t edge = 0; edge < candidates->edges; edge++) {
        load += own->load_changes[edge];
        (void)variable_climb(&own->edges, edge, load - (double)candidates->capacity[edge], 0x1p53);
    }
    for (size_t bag = 0; bag < candidates->bags; bag++)
        (void)variable_climb(&own->bags, bag, own->bag_loads[bag] - 1, 0x1p53);
}

static bool turn(struct search *search, void *state)
{
    struct pricing *own = state;
    struct selection_search *shared = search->shared;
    const struct candidates *candidates = &shared->candidates;
    if (!shared->is_pricing || (own->shares.value == NULL && !set_up(search, own, candidates)))
        return false;
    const int64_t end = search->work + TURN_WORK;
    do {
        iterate(own, candidates);
        search->work += (int64_t)(candidates->count + candidates->edges) / 2;
    } while (++own->iterations % RESTART != 0 && search->work < end);
    if (own->iterations % RESTART != 0)
        return true;
    variables_restart(&own->shares, RESTART);
    variables_restart(&own->edges, RESTART);
    variables_restart(&own->bags, RESTART);
    if (own->iterations < own->next_edition)
        return true;
    own->next_edition *= 4;
    for (size_t edge = 0; edge < candidates->edges; edge++)
        shared->guide.edge_price[edge] = own->edges.value[edge];
    for (size_t i = 0; i < candidates->count; i++)
        shared->guide.share[i] = own->shares.value[i];
    guide_publish(&shared->guide);
    shared->is_pricing = own->iterations < MOST_ITERATIONS;
    return shared->is_pricing;
}

void add_edge_prices(struct portfolio *portfolio, int64_t share)
{
    struct selection_search *shared = portfolio->search.shared;
    shared->is_pricing = true;
    (void)portfolio_add(portfolio, turn, sizeof(struct pricing), share);
}
