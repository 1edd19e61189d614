/* Asks whether everything fits at the bound, just below the best, and between the two, with more
 * patience each time. A "no" at one height is a "no" at all lower ones. */
#include "solver/methods/fit/fit.h"
#include "solver/methods/search/annealer.h"
#include "solver/problems/strip/problem.h"

enum {
    FIRST_PATIENCE = 20000
};

struct prover {
    struct fitter fitter;
    uint32_t items[MOST_TO_FIT];
    int64_t attempts;
};

/* Short tries in new orders find packings, and every so often long ones find proofs. Without room
 * to spare, the search is at its strongest at the bound. Otherwise the longest try is just below
 * the best, where either answer is progress. It keeps to one order, so that the dead ends which the
 * fitter remembers take it back to where it stopped. */
static struct question next_question(const struct search *search, struct prover *prover)
{
    const int64_t attempt = prover->attempts++;
    const bool is_tight =
        instance_area(search->instance) == (int128)search->instance->width * search->bound;
    const int64_t choice = attempt / 2 % (is_tight ? 12 : 3);
    const bool is_long = attempt % 24 < 6;
    int64_t patience =
        FIRST_PATIENCE * (is_long ? INT64_C(1) << min64(attempt / 24, 40) : luby(attempt));
    const bool is_longest = is_long && !is_tight && attempt % 24 == 2;
    if (is_long && !is_tight)
        patience = is_longest ? 6 * patience : patience / 4;
    const int64_t heights[] = {search->bound, search->best - 1,
                               search->bound + (search->best - search->bound) / 2};
    return (struct question){
        .items = prover->items,
        .count = search->rectangles,
        .width = search->instance->width,
        .height = heights[choice < 3 ? choice : 0],
        .until_work = search->work + patience,
        .attempt = is_longest ? 0 : attempt,
    };
}

static bool turn(struct search *search, void *state)
{
    struct prover *prover = state;
    const struct question question = next_question(search, prover);
    const enum verdict verdict = fit(&prover->fitter, &question);
    if (verdict == VERDICT_DOES_NOT_FIT)
        search_prove(search, question.height + 1);
    if (verdict == VERDICT_FITS) {
        for (size_t i = 0; i < question.count; i++)
            search->draft.placements[search->draft.count++] = prover->fitter.placements[i];
        search_offer(search, draft_height(search));
    }
    return true;
}

void strip_add_proof(struct portfolio *portfolio, int64_t share)
{
    struct search *search = &portfolio->search;
    const struct instance *instance = search->instance;
    if (search->rectangles > MOST_TO_FIT)
        portfolio->obstacle = TOO_MANY_TO_FIT;
    if (search->rectangles > MOST_TO_FIT || search->best > MAX_LENGTH)
        return;
    struct prover *prover = portfolio_add(portfolio, turn, sizeof *prover,
                                          proof_share_for(share, search->rectangles, 35));
    if (prover == NULL)
        return;
    prover->fitter.search = search;
    size_t count = 0;
    for (uint32_t i = 0; i < instance->item_count; i++)
        for (uint32_t copy = 0; copy < instance->items[i].copies; copy++)
            prover->items[count++] = i;
}
