/* Branch and bound over the subsets, largest items first, so that a hopeless subset shows early.
 * A subset is dropped if it overfills a measure, if the rest as liquid cannot bring it above the
 * best, or if it does not fit. Each pass has more patience than the last. */
#include "core/sort.h"
#include "solver/methods/fit/fit.h"
#include "solver/methods/fit/loads.h"
#include "solver/problems/knapsack/problem.h"

enum {
    MOST_TYPES = 200,
    BOUNDING_LOADS = 3,
    FIRST_PATIENCE = 100000,
};

struct prover {
    struct fitter fitter;
    struct loads loads;
    uint32_t order[MOST_TYPES]; /* the items that fit: required, then by area */
    uint32_t by_density[BOUNDING_LOADS][MOST_TYPES]; /* places in that order */
    size_t count, required;
    int64_t passes;

    int64_t until_work, patience;
    uint32_t chosen[MOST_TO_FIT];
    size_t chosen_count;
    struct load room;
    int64_t unsettled; /* the most that any subset could be worth which this pass did not settle */
};

/* The most that copies from place `first` on can add; `taken` copies of that one are gone. Under
 * any load, no choice of whole items is worth more than the densest ones with a fraction of the
 * next. */
static int64_t most_to_add(struct search *search, const struct prover *prover, size_t first,
                           uint32_t taken)
{
    bool fits[MOST_TYPES];
    for (size_t place = first; place < prover->count; place++)
        fits[place] = load_fits(&prover->room, &prover->loads.of_item[prover->order[place]]);
    search->work += (int64_t)prover->count;
    int64_t least = MAX_TOTAL_PROFIT;
    for (size_t load = 0; load < BOUNDING_LOADS; load++) {
        int128 room = prover->room.under[load];
        int64_t profit = 0;
        for (size_t i = 0; i < prover->count && room >= 0; i++) {
            const size_t place = prover->by_density[load][i];
            if (place < first || !fits[place])
                continue;
            const struct item *item = &search->instance->items[prover->order[place]];
            const int64_t size = prover->loads.of_item[prover->order[place]].under[load];
            const int64_t copies = item->copies - (place == first ? taken : 0);
            profit += (int128)size * copies <= room ? item->profit * copies
                                                    : (int64_t)(room * item->profit / size);
            room -= (int128)size * copies;
        }
        least = min64(least, profit);
    }
    return least;
}

static bool is_worth_it(const struct search *search, int64_t most)
{
    return search_is_better(search, min64(most, search->bound));
}

/* Whether the chosen items may fit. If they do not, no set that holds them does. If they do and
 * beat the best, they become the best. If that stays unknown, the pass's bound must allow for them.
 */
static bool may_fit(struct search *search, struct prover *prover, int64_t profit, bool is_feasible)
{
    const bool improves = is_feasible && search_is_better(search, profit);
    struct question question = {
        .items = prover->chosen,
        .count = prover->chosen_count,
        .width = search->instance->width,
        .height = search->instance->height,
    };
    enum verdict verdict = VERDICT_UNKNOWN;
    for (; question.attempt < 2 && verdict == VERDICT_UNKNOWN; question.attempt++) {
        question.until_work = search->work + (improves ? prover->patience : prover->patience / 16);
        verdict = fit(&prover->fitter, &question);
    }
    if (improves && verdict == VERDICT_UNKNOWN)
        prover->unsettled = max64(prover->unsettled, profit);
    if (improves && verdict == VERDICT_FITS) {
        for (size_t i = 0; i < question.count; i++)
            search->draft.placements[search->draft.count++] = prover->fitter.placements[i];
        search_offer(search, profit);
    }
    return verdict != VERDICT_DOES_NOT_FIT;
}

/* Goes on from a subset that has `taken` copies of the item at `place`, and none of any later one.
 * Each level adds a copy, so the depth is at most MOST_TO_FIT. */
static void extend(struct search *search, struct prover *prover, size_t place, uint32_t taken,
                   int64_t profit)
{
    for (; place < prover->count; place++, taken = 0) {
        const uint32_t index = prover->order[place];
        const struct item *item = &search->instance->items[index];
        const struct load *load = &prover->loads.of_item[index];
        if (taken < item->copies && load_fits(&prover->room, load)) {
            /* This covers the later places too, so it also stands for them if the work ends. */
            const int64_t most = profit + most_to_add(search, prover, place, taken);
            if (!is_worth_it(search, most))
                return;
            if (prover->chosen_count == MOST_TO_FIT || search->work > prover->until_work ||
                !search_step(search, 10)) {
                prover->unsettled = max64(prover->unsettled, most);
                return;
            }
            const bool is_feasible =
                place + 1 > prover->required ||
                (place + 1 == prover->required && taken + 1 >= item->min_copies);
            prover->chosen[prover->chosen_count++] = index;
            load_take(&prover->room, load, 1);
            if (is_worth_it(search, profit + item->profit +
                                        most_to_add(search, prover, place, taken + 1)) &&
                may_fit(search, prover, profit + item->profit, is_feasible))
                extend(search, prover, place, taken + 1, profit + item->profit);
            load_take(&prover->room, load, -1);
            prover->chosen_count--;
        }
        if (taken < item->min_copies) /* no later place can make up for those */
            return;
    }
}

static bool turn(struct search *search, void *state)
{
    struct prover *prover = state;
    const int64_t allowance = (int64_t)FIRST_PATIENCE << min64(prover->passes++, 40);
    prover->until_work = search->work + allowance;
    prover->patience = allowance / 32;
    prover->room = prover->loads.capacity;
    prover->unsettled = -1;
    extend(search, prover, 0, 0, 0);
    /* Each subset that beats the best has been refuted, or is counted in `unsettled`. With no best,
     * that is each subset with the required copies. */
    if (search->has_best)
        search_prove(search, max64(search->best, prover->unsettled));
    search->infeasible = !search->has_best && prover->unsettled < 0;
    search->over |= search->infeasible;
    return true;
}

static void sort_by_density(const struct search *search, struct prover *prover, size_t load)
{
    uint32_t *places = prover->by_density[load];
    for (uint32_t place = 0; place < prover->count; place++) {
        const int64_t profit = search->instance->items[prover->order[place]].profit;
        const int64_t size = prover->loads.of_item[prover->order[place]].under[load];
        size_t at = place;
        for (; at > 0; at--) {
            const uint32_t other = prover->order[places[at - 1]];
            if (size > 0 && (int128)profit * prover->loads.of_item[other].under[load] <=
                                (int128)search->instance->items[other].profit * size)
                break;
            places[at] = places[at - 1];
        }
        places[at] = place;
    }
}

void knapsack_add_proof(struct portfolio *portfolio, int64_t share)
{
    struct search *search = &portfolio->search;
    const struct instance *instance = search->instance;
    if (instance->item_count > MOST_TYPES) {
        portfolio->obstacle =
            "the search over subsets takes up to 200 item types, so it was left out";
        return;
    }
    const size_t packed = search->task->packing.count;
    if (packed > MOST_TO_FIT)
        portfolio->obstacle = "the search over subsets tests none of more than 128 rectangles";
    struct prover *prover =
        portfolio_add(portfolio, turn, sizeof *prover, proof_share_for(share, packed, 12));
    if (prover == NULL || !loads_init(&prover->loads, search))
        return;
    prover->fitter.search = search;
    struct keyed ranked[2 * MOST_TYPES];
    for (size_t i = 0; i < instance->item_count; i++) {
        const struct item *item = &instance->items[i];
        if (instance_admits(instance, item))
            ranked[prover->count++] =
                (struct keyed){(item->min_copies > 0 ? INT64_MIN / 2 : 0) - item->w * item->h, i};
        prover->required += item->min_copies > 0;
    }
    sort_keyed(ranked, ranked + MOST_TYPES, prover->count);
    for (size_t place = 0; place < prover->count; place++)
        prover->order[place] = (uint32_t)ranked[place].index;
    for (size_t load = 0; load < BOUNDING_LOADS; load++)
        sort_by_density(search, prover, load);
}
