#include "solver/methods/selection/subsets.h"

#include "solver/methods/selection/selection_search.h"

enum {
    FIRST_PATIENCE = 2000,
};

struct subsets {
    struct search *search;
    struct choice choice;
    struct rearranger rearranger;
    struct keyed order[2 * MOST_FOR_SUBSETS];
    int64_t patience, nodes_left;
};

/* Each bag that is still open, by its best candidate that has room. The order is by falling profit,
 * so that is its first; and room only shrinks as more is chosen. */
static int64_t promise_from(struct subsets *subsets, size_t rank)
{
    const struct candidates *candidates = subsets->choice.candidates;
    uint32_t counted_bags[MOST_FOR_SUBSETS];
    size_t count = 0;
    int64_t promise = subsets->choice.value;
    for (; rank < candidates->count; rank++) {
        const struct candidate *candidate = &candidates->at[subsets->order[rank].index];
        bool is_new = choice_has_room(&subsets->choice, subsets->order[rank].index);
        for (size_t i = 0; is_new && i < count; i++)
            is_new = counted_bags[i] != candidate->bag;
        if (is_new) {
            counted_bags[count++] = candidate->bag;
            promise += candidate->profit;
        }
    }
    return promise;
}

/* False if the choice with the candidate has no packing, for then no larger one has; or if the
 * nodes ran out, which leaves `nodes_left` negative and the pass without a proof. */
static bool take(struct subsets *subsets, size_t candidate)
{
    struct choice *choice = &subsets->choice;
    if (choice_try(choice, candidate))
        return true;
    if (subsets->rearranger.rearrange == NULL || !choice_has_room(choice, candidate))
        return false;
    choice_put(choice, candidate, 0);
    if (subsets->rearranger.rearrange(subsets->rearranger.state, choice, &subsets->nodes_left))
        return true;
    choice_drop(choice, candidate);
    return false;
}

static void branch_from(struct subsets *subsets, size_t rank)
{
    struct search *search = subsets->search;
    offer_choice(search, &subsets->choice);
    for (; rank < subsets->choice.candidates->count && promise_from(subsets, rank) > search->best;
         rank++) {
        if (--subsets->nodes_left < 0 ||
            !search_step(search, 20 + 3 * (int64_t)subsets->choice.candidates->count))
            return;
        if (take(subsets, subsets->order[rank].index)) {
            branch_from(subsets, rank + 1);
            choice_drop(&subsets->choice, subsets->order[rank].index);
        }
    }
}

static bool turn(struct search *search, void *state)
{
    struct subsets *subsets = state;
    /* A rearranger's own limits can end pass after pass early, so the doubling needs an end. */
    subsets->nodes_left = subsets->patience = min64(2 * subsets->patience, INT64_MAX / 4);
    branch_from(subsets, 0);
    if (subsets->nodes_left >= 0 && !search->over)
        search_prove(search, search->best);
    return subsets->nodes_left < 0;
}

void add_subsets(struct portfolio *portfolio, int64_t share, struct rearranger rearranger)
{
    struct search *search = &portfolio->search;
    const struct candidates *candidates = candidates_of(search);
    struct subsets *subsets = candidates->count <= MOST_FOR_SUBSETS
                                  ? portfolio_add(portfolio, turn, sizeof *subsets, share)
                                  : NULL;
    if (subsets == NULL || !start_choice(search, &subsets->choice))
        return;
    subsets->search = search;
    subsets->rearranger = rearranger;
    subsets->patience = FIRST_PATIENCE;
    for (size_t i = 0; i < candidates->count; i++)
        subsets->order[i] = (struct keyed){-candidates->at[i].profit, i};
    sort_keyed(subsets->order, subsets->order + candidates->count, candidates->count);
}
