/* Annealing for ufp and sap. A move forces one task in, ejects what is in its way, and refills the
 * room that this frees. Prices from the linear program say which tasks are worth trying and
 * keeping. */
#include "solver/methods/flow/exchanges.h"

#include "solver/methods/selection/selection_search.h"

#include <math.h>
#include <string.h>

enum {
    REACH = 200, /* how far along the order of starts a move looks, each way */
    MOST_CHANGES = 24,
    MOST_EJECTED = 6,
    FIRST_SWEEPS = 10,
};

struct exchanging {
    struct search *search;
    struct choice *choice;
    const struct candidate *tasks;
    size_t count;
    double *worth;  /* by candidate: its profit less the price of its room */
    double *regret; /* by candidate: how far that is below the best of its bag, or below 0 */
    double *bag_worth;
    struct keyed *order;
    uint32_t *reaches_from; /* by candidate: the first that overlaps it, or an earlier one */
    int edition;            /* of the guide that it follows */
    int64_t moves, round_moves;
    double hottest;

    struct change {
        uint32_t candidate;
        bool was_added;
        int64_t y;
    } changes[MOST_CHANGES];
    size_t change_count;
    uint32_t first_freed, end_freed;
};

static void eject(struct exchanging *own, size_t candidate)
{
    own->changes[own->change_count++] =
        (struct change){(uint32_t)candidate, false, own->choice->y[candidate]};
    own->first_freed = (uint32_t)min64(own->first_freed, own->tasks[candidate].first);
    own->end_freed = (uint32_t)max64(own->end_freed, own->tasks[candidate].end);
    choice_drop(own->choice, candidate);
}

static bool add(struct exchanging *own, size_t candidate)
{
    if (!choice_try(own->choice, candidate))
        return false;
    own->changes[own->change_count++] = (struct change){(uint32_t)candidate, true, 0};
    return true;
}

static void undo(struct exchanging *own)
{
    while (own->change_count > 0) {
        const struct change change = own->changes[--own->change_count];
        if (change.was_added)
            choice_drop(own->choice, change.candidate);
        else
            choice_put(own->choice, change.candidate, change.y);
    }
}

/* Lists the tasks near a candidate that use any of these edges, and are chosen or else have room.
 */
static size_t list_near(struct exchanging *own, size_t candidate, size_t first, size_t end,
                        bool chosen, uint32_t *list)
{
    size_t count = 0;
    size_t at = own->reaches_from[own->reaches_from[candidate]];
    /* Where more than these overlap, a random stretch of them stands for all. */
    if (candidate - at > REACH && random_index(&own->search->task->random, 2) == 0)
        at += random_index(&own->search->task->random, candidate - at - REACH);
    else if (candidate - at > REACH)
        at = candidate - REACH;
    const size_t start = at;
    for (; at < own->count && at < start + (size_t)2 * REACH && own->tasks[at].first < end; at++)
        if (own->tasks[at].end > first &&
            (chosen ? choice_has(own->choice, at) : choice_has_room(own->choice, at)))
            list[count++] = (uint32_t)at;
    own->search->work += 5 + (int64_t)(at - start) / 2;
    return count;
}

static bool force_in(struct exchanging *own, size_t candidate)
{
    struct random *random = &own->search->task->random;
    const struct candidate *task = &own->tasks[candidate];
    uint32_t near[2 * REACH];
    if (own->choice->holder[task->bag] != 0)
        eject(own, own->choice->holder[task->bag] - 1);
    while (!add(own, candidate)) {
        const size_t edge = own->choice->obstacle[candidate];
        const bool lacks_a_gap = slack_at(&own->choice->slack, edge) >= task->h;
        const size_t count = list_near(own, candidate, lacks_a_gap ? task->first : edge,
                                       lacks_a_gap ? task->end : edge + 1, true, near);
        if (count == 0 || own->change_count == MOST_EJECTED)
            return false;
        size_t victim = near[random_index(random, count)];
        for (size_t draws = random_index(random, 2 + count / 2); draws > 0; draws--) {
            const size_t other = near[random_index(random, count)];
            victim = own->worth[other] < own->worth[victim] ? other : victim;
        }
        eject(own, victim);
    }
    return true;
}

static void refill(struct exchanging *own, size_t candidate)
{
    uint32_t near[2 * REACH];
    size_t count = own->end_freed > 0
                       ? list_near(own, candidate, own->first_freed, own->end_freed, false, near)
                       : 0;
    const double weight_of_price = (double)random_index(&own->search->task->random, 3) / 2;
    while (count > 0 && own->change_count < MOST_CHANGES) {
        size_t best = 0;
        double most = -INFINITY;
        for (size_t i = 0; i < count; i++) {
            const double merit = weight_of_price * own->worth[near[i]] +
                                 (1 - weight_of_price) * (double)own->tasks[near[i]].profit;
            best = merit > most ? i : best;
            most = merit > most ? merit : most;
        }
        (void)add(own, near[best]);
        near[best] = near[--count];
        size_t kept = 0;
        for (size_t i = 0; i < count; i++)
            if (choice_has_room(own->choice, near[i]))
                near[kept++] = near[i];
        own->search->work += 10 + 3 * (int64_t)count;
        count = kept;
    }
}

static void set_worths(struct exchanging *own, const struct guide *guide)
{
    memset(own->bag_worth, 0, guide->candidates->bags * sizeof *own->bag_worth);
    for (size_t i = 0; i < own->count; i++) {
        own->worth[i] = (double)own->tasks[i].profit - guide_price(guide, i);
        own->bag_worth[own->tasks[i].bag] = fmax(own->bag_worth[own->tasks[i].bag], own->worth[i]);
    }
    for (size_t i = 0; i < own->count; i++)
        own->regret[i] = own->bag_worth[own->tasks[i].bag] - own->worth[i];
}

/* Starts anew from the guide's solution, rounded greedily. */
static void follow(struct exchanging *own, const struct guide *guide)
{
    own->edition = guide->edition;
    own->moves = 0;
    set_worths(own, guide);
    for (size_t i = 0; i < own->count; i++) {
        const double profit = (double)own->tasks[i].profit;
        own->order[i] = (struct keyed){
            merit_key(guide->share[i] + profit / (profit + guide_price(guide, i))), i};
    }
    sort_keyed(own->order, own->order + own->count, own->count);
    choice_clear(own->choice);
    for (size_t i = 0; i < own->count; i++)
        (void)choice_try(own->choice, own->order[i].index);
    own->search->work += 50 * (int64_t)own->count;
}

static bool turn(struct search *search, void *state)
{
    struct exchanging *own = state;
    struct random *random = &search->task->random;
    const struct selection_search *shared = search->shared;
    if (own->edition != shared->guide.edition && (own->edition == 0 || own->moves == 0))
        follow(own, &shared->guide);
    const double left = 1 - (double)own->moves / (double)own->round_moves;
    const double temperature = own->edition > 0 ? own->hottest * left * left : 0;
    for (const int64_t end = search->work + TURN_WORK;
         search->work < end && own->moves < own->round_moves; search->work += 2) {
        const size_t candidate = random_index(random, own->count);
        if (choice_has(own->choice, candidate) ||
            own->regret[candidate] > tolerance(random, own->hottest * 2)) {
            own->moves += random_index(random, 16) == 0;
            continue;
        }
        const int64_t before = own->choice->value;
        own->moves++;
        own->change_count = 0;
        own->first_freed = UINT32_MAX;
        own->end_freed = 0;
        const bool is_in = force_in(own, candidate);
        if (is_in)
            refill(own, candidate);
        search->work += 30 * (int64_t)own->change_count + own->choice->boxes.visits / 2;
        own->choice->boxes.visits = 0;
        if (!is_in || (double)(before - own->choice->value) > tolerance(random, temperature))
            undo(own);
    }
    offer_choice(search, own->choice);
    if (own->moves >= own->round_moves) {
        own->moves = 0;
        own->round_moves += min64(own->round_moves, 300 * (int64_t)own->count);
    }
    return true;
}

void add_exchanges(struct portfolio *portfolio, int64_t share)
{
    struct search *search = &portfolio->search;
    struct selection_search *shared = search->shared;
    const size_t count = shared->candidates.count;
    struct exchanging *own = portfolio_add(portfolio, turn, sizeof *own, share);
    if (own == NULL)
        return;
    *own = (struct exchanging){
        .search = search,
        .choice = &shared->first,
        .tasks = shared->candidates.at,
        .count = count,
        .worth = search_array(search, count, sizeof(double)),
        .regret = search_array(search, count, sizeof(double)),
        .bag_worth = search_array(search, shared->candidates.bags, sizeof(double)),
        .order = search_array(search, count, 2 * sizeof(struct keyed)),
        .reaches_from = search_array(search, count, sizeof(uint32_t)),
        .round_moves = FIRST_SWEEPS * (int64_t)count,
    };
    for (size_t i = 0, from = 0; !search->over && i < count; i++) {
        while (own->tasks[from].end <= own->tasks[i].first)
            from++;
        own->reaches_from[i] = (uint32_t)from;
        own->hottest += 0.06 * (double)own->tasks[i].profit / (double)count;
    }
}
