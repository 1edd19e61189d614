/* Branch and bound on whether one bin fewer will do: the items, largest first, each go to every bin
 * in turn. A branch ends if a bin's items do not fit, or if under some measure the room that the
 * remaining items could still use is less than they need. Each pass has more patience. */
#include "core/sort.h"
#include "solver/methods/fit/fit.h"
#include "solver/methods/fit/loads.h"
#include "solver/problems/bins/problem.h"

enum {
    FIRST_PATIENCE = 100000,
    MEMO_BITS = 16,
};

/* Copies, by their places in the order. */
struct set {
    uint64_t words[MOST_TO_FIT / 64];
};

struct memo {
    struct set set;
    enum verdict verdict;
    int32_t pass; /* in which the verdict stayed unknown */
};

struct prover {
    struct fitter fitter;
    struct loads loads;
    uint32_t order[MOST_TO_FIT]; /* items, one entry for each copy */
    struct memo memos[1 << MEMO_BITS];
    int32_t passes;

    int64_t until_work, patience;
    size_t bins, open;
    struct set content[MOST_TO_FIT];
    struct load room[MOST_TO_FIT];
    size_t bin_of[MOST_TO_FIT];
    bool unsettled;
};

static enum verdict ask(struct search *search, struct prover *prover, struct set set,
                        int64_t patience)
{
    uint32_t items[MOST_TO_FIT];
    struct question question = {
        .items = items, .width = search->instance->width, .height = search->instance->height};
    for (size_t place = 0; place < search->rectangles; place++)
        if ((set.words[place / 64] >> place % 64 & 1U) != 0)
            items[question.count++] = prover->order[place];
    enum verdict verdict = VERDICT_UNKNOWN;
    for (; question.attempt < 2 && verdict == VERDICT_UNKNOWN; question.attempt++) {
        question.until_work = search->work + patience;
        verdict = fit(&prover->fitter, &question);
    }
    return verdict;
}

/* Only a set that surely does not fit ends a branch, for then no set that holds it does. A memo has
 * its whole set, so it is never taken for another's. */
static bool may_fit(struct search *search, struct prover *prover, struct set set)
{
    struct random hash = {set.words[0] ^ set.words[1] * 0xD6E8FEB86659FD93U};
    struct memo *memo = &prover->memos[random_next(&hash) >> (64 - MEMO_BITS)];
    const bool is_known = memo->set.words[0] == set.words[0] && memo->set.words[1] == set.words[1];
    if (!is_known || (memo->verdict == VERDICT_UNKNOWN && memo->pass != prover->passes))
        *memo = (struct memo){set, ask(search, prover, set, prover->patience), prover->passes};
    return memo->verdict != VERDICT_DOES_NOT_FIT;
}

static struct set with(struct set set, size_t place)
{
    set.words[place / 64] |= UINT64_C(1) << place % 64;
    return set;
}

/* Under each load, a bin in use takes no more than its room, nor than the items that could each
 * still join it, and an empty bin no more than its capacity. */
static bool has_room_for_the_rest(struct search *search, struct prover *prover, size_t first)
{
    int128 balance[LOADS];
    for (size_t m = 0; m < LOADS; m++)
        balance[m] =
            (int128)prover->loads.capacity.under[m] * (int64_t)(prover->bins - prover->open);
    for (size_t place = first; place < search->rectangles; place++)
        for (size_t m = 0; m < LOADS; m++)
            balance[m] -= prover->loads.of_item[prover->order[place]].under[m];
    for (size_t bin = 0; bin < prover->open; bin++) {
        const struct load *room = &prover->room[bin];
        struct load usable = {{0}};
        for (size_t place = first; place < search->rectangles; place++) {
            const struct load *load = &prover->loads.of_item[prover->order[place]];
            for (size_t m = 0; m < LOADS && (m > 0 || load_fits(room, load)); m++)
                usable.under[m] = min64(usable.under[m] + load->under[m], room->under[m]);
        }
        for (size_t m = 0; m < LOADS; m++)
            balance[m] += usable.under[m];
    }
    search->work += (int64_t)((prover->open + 1) * (search->rectangles - first));
    bool is_enough = true;
    for (size_t m = 0; m < LOADS; m++)
        is_enough &= balance[m] >= 0;
    return is_enough;
}

/* Every item has a bin. Finds the bins' packings, if they have them. */
static bool offer(struct search *search, struct prover *prover)
{
    for (uint32_t bin = 0; bin < prover->open; bin++) {
        const struct set set = prover->content[bin];
        const enum verdict verdict = ask(search, prover, set, 2 * prover->patience);
        prover->unsettled |= verdict == VERDICT_UNKNOWN;
        if (verdict != VERDICT_FITS) {
            search->draft.count = 0;
            return false;
        }
        for (int i = 0; i < __builtin_popcountll(set.words[0]) + __builtin_popcountll(set.words[1]);
             i++) {
            const struct placement at = prover->fitter.placements[i];
            draft_place(search, at.item, at.turned, bin, at.x, at.y);
        }
    }
    search_offer(search, (int64_t)prover->open);
    return true;
}

static bool assign(struct search *search, struct prover *prover, size_t place)
{
    if (search->work > prover->until_work || !search_step(search, 10)) {
        prover->unsettled = true;
        return false;
    }
    if (place == search->rectangles)
        return offer(search, prover);
    if (!has_room_for_the_rest(search, prover, place))
        return false;
    const struct load *load = &prover->loads.of_item[prover->order[place]];
    const size_t open = prover->open;
    /* Copies of an item go to bins in rising order, and only the first empty bin is tried. Of all
     * the ways to renumber an assignment's copies and bins, the first in dictionary order does
     * both. An item fits an empty bin, or the instance would have had no packing to start from. */
    size_t bin = place > 0 && prover->order[place - 1] == prover->order[place]
                     ? prover->bin_of[place - 1]
                     : 0;
    for (; bin <= open && bin < prover->bins; bin++) {
        const struct set before = prover->content[bin];
        if (!load_fits(&prover->room[bin], load) ||
            (bin < open && !may_fit(search, prover, with(before, place))))
            continue;
        prover->content[bin] = with(before, place);
        prover->bin_of[place] = bin;
        prover->open = open + (bin == open);
        load_take(&prover->room[bin], load, 1);
        if (assign(search, prover, place + 1))
            return true;
        load_take(&prover->room[bin], load, -1);
        prover->open = open;
        prover->content[bin] = before;
        if (search->work > prover->until_work || search->over) {
            prover->unsettled = true;
            break;
        }
    }
    return false;
}

/* With one bin there is only one assignment, and it gets the work first. The pass that follows
 * still has its use, for the largest few items alone are often refuted sooner. */
static bool settle_one_bin(struct search *search, struct prover *prover, int64_t allowance)
{
    prover->content[0] = (struct set){{0}};
    for (size_t place = 0; place < search->rectangles; place++)
        prover->content[0] = with(prover->content[0], place);
    /* Which way suits the parts, which mostly fit, says little about the whole. */
    for (size_t way = 0; way < WAY_COUNT; way++)
        prover->fitter.merit[way] = 0;
    prover->open = 1;
    prover->patience = allowance;
    prover->unsettled = false;
    if (!offer(search, prover) && !prover->unsettled)
        search_prove(search, 2);
    return !prover->unsettled;
}

static bool turn(struct search *search, void *state)
{
    struct prover *prover = state;
    const int64_t allowance = (int64_t)FIRST_PATIENCE << min64(prover->passes++, 40);
    prover->bins = (size_t)search->best - 1;
    if (prover->bins == 1 && settle_one_bin(search, prover, allowance))
        return true;
    prover->until_work = search->work + allowance;
    prover->patience = allowance / (prover->bins == 1 ? 16 : 128);
    prover->open = 0;
    prover->unsettled = false;
    for (size_t bin = 0; bin < prover->bins; bin++) {
        prover->content[bin] = (struct set){{0}};
        prover->room[bin] = prover->loads.capacity;
    }
    /* `unsettled` is set wherever the work ran out or a full bin stayed undecided. */
    if (!assign(search, prover, 0) && !prover->unsettled)
        search_prove(search, search->best);
    return true;
}

void bins_add_proof(struct portfolio *portfolio, int64_t share)
{
    struct search *search = &portfolio->search;
    const struct instance *instance = search->instance;
    if (search->rectangles > MOST_TO_FIT) {
        portfolio->obstacle = TOO_MANY_TO_FIT;
        return;
    }
    struct prover *prover = portfolio_add(portfolio, turn, sizeof *prover,
                                          proof_share_for(share, search->rectangles, 30));
    if (prover == NULL || !loads_init(&prover->loads, search))
        return;
    prover->fitter.search = search;
    struct keyed ranked[2 * MOST_TO_FIT];
    size_t count = 0;
    for (size_t i = 0; i < instance->item_count; i++)
        for (uint32_t copy = 0; copy < instance->items[i].copies; copy++)
            ranked[count++] = (struct keyed){-instance->items[i].w * instance->items[i].h, i};
    sort_keyed(ranked, ranked + MOST_TO_FIT, count);
    for (size_t place = 0; place < count; place++)
        prover->order[place] = (uint32_t)ranked[place].index;
}
