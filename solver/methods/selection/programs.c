#include "solver/methods/selection/programs.h"

#include "solver/methods/selection/branch_and_bound.h"
#include "solver/methods/selection/integer_program.h"
#include "solver/methods/selection/selection_search.h"

#include <math.h>

enum {
    MOST_TO_RELAX = 200000,
    MOST_FOR_CLP = 20000,
    FIRST_NODES = 100,
    /* On the smallest programs Cbc fails an assertion; the subsets serve there. */
    LEAST_FOR_CBC = 12,
};

bool start_relaxation(struct search *search)
{
    struct selection_search *shared = search->shared;
    return was_built(search, relaxation_init(&shared->relaxation, &shared->candidates,
                                             &shared->conflicts, search->task->time_is_up));
}

/* Until a moment after the limit; 0 if there is none. */
static double seconds_left(const struct task *task)
{
    return task->time_limit > 0
               ? fmax(task->time_limit - (task_clock() - task->started_at), 0) + 0.001
               : 0;
}

static bool relax(struct search *search, void *state)
{
    (void)state;
    struct selection_search *shared = search->shared;
    struct relaxation *relaxation = &shared->relaxation;
    if (relaxation->model == NULL) {
        shared->is_relaxing = start_relaxation(search);
        return shared->is_relaxing;
    }
    const struct task *task = search->task;
    if (task->time_limit > 0)
        relaxation_limit(relaxation, seconds_left(task));
    search->work += relaxation_advance(relaxation);
    /* Nothing may follow from an advance that the clock may have cut short. */
    search->over |= task->time_limit > 0 && task_clock() - task->started_at >= task->time_limit;
    search_prove_by(search, PROOF_BY_PROGRAM, relaxation->bound, NULL);
    if (relaxation->is_solved && problem_has_profile(shared->candidates.problem)) {
        relaxation_copy(relaxation, shared->guide.edge_price, shared->guide.share);
        guide_publish(&shared->guide);
        shared->is_pricing = false;
    }
    shared->is_relaxing = !relaxation->is_over;
    return shared->is_relaxing;
}

static bool has_program(const struct selection_search *shared)
{
    return shared->candidates.count > 0 && shared->candidates.count <= MOST_TO_RELAX &&
           (problem_has_profile(shared->candidates.problem) || shared->has_conflicts);
}

bool add_simplex(struct portfolio *portfolio, int64_t share)
{
    struct selection_search *shared = portfolio->search.shared;
    const size_t count = shared->candidates.count;
    if (!has_program(shared))
        return false;
    shared->is_relaxing = count <= MOST_FOR_CLP;
    if (shared->is_relaxing)
        (void)portfolio_add(portfolio, relax, 1, count <= MOST_FOR_CLP_FIRST ? share : share / 10);
    return true;
}

struct proposer {
    struct matrix matrix;
    struct choice choice;
    int nodes;
};

/* Each turn starts Cbc anew with four times the nodes, so that a run depends on its steps alone. */
static bool propose(struct search *search, void *state)
{
    struct proposer *own = state;
    const struct selection_search *shared = search->shared;
    const struct task *task = search->task;
    search->work += TURN_WORK;
    /* Cbc cannot be stopped within its first linear program, so that must be known to be quick. */
    if (!shared->relaxation.is_solved)
        return shared->is_relaxing;
    if (own->nodes == 0 &&
        !(start_choice(search, &own->choice) &&
          was_built(search, integer_program_build(&own->matrix, &shared->candidates,
                                                  &shared->conflicts, task->time_is_up))))
        return false;
    own->nodes = own->nodes == 0 ? FIRST_NODES : (int)min64(4 * (int64_t)own->nodes, INT32_MAX);
    if (task->steps == task->step_limit)
        return false;
    const enum proposing outcome = integer_program_propose(
        &own->matrix, (struct attempt){search->best, own->nodes, seconds_left(task)}, &own->choice);
    search->over |= outcome == PROPOSING_CUT_SHORT;
    if (!search_step(search, (int64_t)own->nodes * (20000 + 20 * (int64_t)own->matrix.columns)))
        return false;
    offer_choice(search, &own->choice);
    return outcome == PROPOSING_OUT_OF_NODES;
}

void add_integer_program(struct portfolio *portfolio, int64_t share)
{
    const struct selection_search *shared = portfolio->search.shared;
    if (!has_program(shared))
        return;
    add_branch_and_bound(portfolio, share);
    if (shared->candidates.count >= LEAST_FOR_CBC)
        (void)portfolio_add(portfolio, propose, sizeof(struct proposer), share / 10);
}
