/* Picks sets of tasks whose load fits and that would beat the best, and tries to stack each within
 * a few nodes. One engine always tries a full set. The other leaves some capacity spare, and after
 * each failure gives up a cheap task on the edge that was hardest. */
#include "solver/methods/search/annealer.h"
#include "solver/methods/selection/selection_search.h"
#include "solver/problems/sap/problem.h"
#include "solver/problems/sap/stacking.h"

struct targeting {
    struct choice choice;
    struct stacking stacking;
    struct keyed *order;
    int64_t rounds;
    bool gives_up_tasks;
};

/* By profit over the price of the room, or over the demand where the room is free. */
static void fill_by_load(struct search *search, struct targeting *own)
{
    const struct candidates *candidates = own->choice.candidates;
    const struct selection_search *shared = search->shared;
    for (size_t i = 0; i < candidates->count; i++) {
        const struct candidate *candidate = &candidates->at[i];
        const double price = guide_price(&shared->guide, i);
        const double merit =
            (double)candidate->profit / (price > 0 ? price : (double)candidate->h * 1e-9);
        own->order[i] = (struct keyed){
            merit_key(merit * (double)random_between(&search->task->random, 100, 130)), i};
    }
    sort_keyed(own->order, own->order + candidates->count, candidates->count);
    choice_clear(&own->choice);
    struct random *random = &search->task->random;
    const int64_t spare_in_1024 =
        own->gives_up_tasks ? random_between(random, 0, 1 << random_index(random, 7)) : 0;
    for (size_t i = 0; i < candidates->count; i++) {
        const size_t candidate = own->order[i].index;
        const struct candidate *task = &candidates->at[candidate];
        if (choice_has_room(&own->choice, candidate) &&
            slack_at(&own->choice.slack, own->choice.obstacle[candidate]) - task->h >=
                task->bottleneck * spare_in_1024 / 1024)
            choice_put(&own->choice, candidate, 0);
    }
    search->work += 60 * (int64_t)candidates->count;
}

static void give_up_one(struct targeting *own)
{
    const struct candidates *candidates = own->choice.candidates;
    const size_t edge = stacking_hardest_edge(&own->stacking);
    for (size_t rank = candidates->count; rank-- > 0;) {
        const size_t candidate = own->order[rank].index;
        if (choice_has(&own->choice, candidate) && candidates->at[candidate].first <= edge &&
            edge < candidates->at[candidate].end) {
            choice_drop(&own->choice, candidate);
            return;
        }
    }
}

static bool turn(struct search *search, void *state)
{
    struct targeting *own = state;
    struct choice *choice = &own->choice;
    const int64_t count = (int64_t)choice->candidates->count;
    if (!own->gives_up_tasks || choice->value <= search->best - search->best / 200)
        fill_by_load(search, own);
    if (choice->value <= search->best - search->best / 200)
        return true;
    int64_t nodes = 3 * count * (own->gives_up_tasks ? 1 : luby(++own->rounds));
    if (stack_choice(&own->stacking, choice, &nodes)) {
        for (int64_t i = 0; i < count; i++)
            (void)choice_try(choice, own->order[i].index);
        offer_choice(search, choice);
        choice_clear(choice);
    } else if (own->gives_up_tasks) {
        give_up_one(own);
    }
    return true;
}

void sap_add_stacking(struct portfolio *portfolio, int64_t share)
{
    struct search *search = &portfolio->search;
    const struct candidates *candidates = &((struct selection_search *)search->shared)->candidates;
    for (int engine = 0; engine < 2 && candidates->count <= MOST_TO_STACK; engine++) {
        struct targeting *own = portfolio_add(portfolio, turn, sizeof *own, share / 2);
        if (own == NULL || !start_choice(search, &own->choice) ||
            !stacking_init(&own->stacking, search, candidates))
            return;
        own->order = search_array(search, candidates->count, 2 * sizeof *own->order);
        own->gives_up_tasks = engine == 1;
    }
}
