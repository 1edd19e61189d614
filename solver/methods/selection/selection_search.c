#include "solver/methods/selection/selection_search.h"

#include <string.h>

enum {
    MOST_FOR_ALL_GREEDS = 50000
};

void offer_choice(struct search *search, const struct choice *choice)
{
    if (!search_is_better(search, choice->value))
        return;
    const struct selection_search *shared = search->shared;
    memcpy(shared->best_holder, choice->holder, choice->candidates->bags * sizeof *choice->holder);
    choice_write(choice, &search->draft);
    search_offer(search, choice->value);
}

bool start_choice(struct search *search, struct choice *choice)
{
    const struct selection_search *shared = search->shared;
    if (!choice_init(choice, &shared->candidates))
        search->starved = search->over = true;
    return !search->over;
}

bool was_built(struct search *search, enum building outcome)
{
    if (outcome == BUILDING_NO_MEMORY)
        search->starved = search->over = true;
    return outcome == BUILT;
}

static void try_greed(struct search *search, enum greed greed)
{
    struct selection_search *shared = search->shared;
    choice_clear(&shared->first);
    const enum outcome outcome = choose_greedily(search->task, greed, &shared->first);
    if (outcome == OUTCOME_PACKED)
        offer_choice(search, &shared->first);
    search->starved |= outcome == OUTCOME_NO_MEMORY;
    search->over |= outcome != OUTCOME_PACKED;
}

void selection_start(struct search *search, enum greed first, enum greed last)
{
    struct selection_search *shared = search->shared;
    const enum problem problem = search->instance->problem;
    if (!candidates_init(&shared->candidates, search->instance, &search->task->arena) ||
        (problem_has_profile(problem) && !guide_init(&shared->guide, &shared->candidates)))
        search->starved = search->over = true;
    shared->best_holder = search_array(search, shared->candidates.bags, sizeof(uint32_t));
    if (search->over || !start_choice(search, &shared->first))
        return;
    if (shared->candidates.count <= MOST_FOR_ALL_GREEDS)
        try_greed(search, first);
    if (!search->over)
        try_greed(search, last);
    if (!search->over && problem_has_heights(problem))
        shared->has_conflicts =
            was_built(search, list_conflicts(&shared->candidates, search->task->time_is_up,
                                             &shared->conflicts));
}

/* The bound improves many times, so its certificate is written once, at the end. By then it may be
 * below the last one that was noted, as a search notes only what beats its other bounds. */
static bool certify(struct task *task, enum proof proof, const struct relaxation *relaxation)
{
    if (relaxation->best_prices == NULL || task->proofs[proof] < relaxation->bound)
        return true;
    struct text certificate = {0};
    relaxation_write(relaxation, &certificate);
    return task_prove(task, proof, relaxation->bound, &certificate);
}

enum outcome selection_solve(struct task *task, struct plan plan, enum emphasis emphasis)
{
    struct selection_search shared = {0};
    plan.shared = &shared;
    enum outcome outcome = portfolio_solve(task, &plan, emphasis);
    if (outcome == OUTCOME_PACKED && !(certify(task, PROOF_BY_PROGRAM, &shared.relaxation) &&
                                       certify(task, PROOF_BY_MIXED_CLIQUES, &shared.mixed)))
        outcome = OUTCOME_NO_MEMORY;
    relaxation_free(&shared.relaxation);
    relaxation_free(&shared.mixed);
    node_program_free(&shared.node_program);
    lists_free(&shared.conflicts);
    return outcome;
}
