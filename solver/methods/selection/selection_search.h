/* What the engines of the selection problems' search share. */
#ifndef SOLVER_METHODS_SELECTION_SELECTION_SEARCH_H
#define SOLVER_METHODS_SELECTION_SELECTION_SEARCH_H

#include "solver/methods/search/portfolio.h"
#include "solver/methods/selection/choice.h"
#include "solver/methods/selection/greedy.h"
#include "solver/methods/selection/guide.h"
#include "solver/methods/selection/node_program.h"
#include "solver/methods/selection/relaxation.h"

/* The search's `shared`. */
struct selection_search {
    struct candidates candidates;
    struct choice first;   /* the best greedy choice, for one local search to take over */
    uint32_t *best_holder; /* the `holder` of the best choice offered */
    struct lists conflicts;
    struct relaxation relaxation;
    struct relaxation mixed;          /* of mwisr, on the mixed cliques */
    struct node_program node_program; /* of the branch and bound */
    struct guide guide;               /* for ufp and sap */
    bool has_conflicts;
    bool is_relaxing; /* whether Clp is still at work on `relaxation` */
    bool is_pricing;  /* whether the first-order method is still at work on the guide */
};

static inline bool awaits_guide(const struct selection_search *shared)
{
    return shared->is_relaxing || shared->is_pricing;
}

/* portfolio_solve, with a selection_search as the plan's `shared`. */
enum outcome selection_solve(struct task *task, struct plan plan, enum emphasis emphasis);

/* A plan's start: lists the candidates and chooses greedily, on a large instance only by `last`. */
void selection_start(struct search *search, enum greed first, enum greed last);

static inline const struct candidates *candidates_of(const struct search *search)
{
    const struct selection_search *shared = search->shared;
    return &shared->candidates;
}

void offer_choice(struct search *search, const struct choice *choice);

/* An engine's own empty choice. False if the search is over. */
bool start_choice(struct search *search, struct choice *choice);

/* Whether it was built; a lack of memory ends the search. */
bool was_built(struct search *search, enum building outcome);

/* A loss that annealing accepts at this temperature. */
static inline double tolerance(struct random *random, double temperature)
{
    /* Close to -ln(u): the count of leading zeros is geometric, and the low bits fill the steps. */
    const uint64_t bits = random_next(random) | 1;
    return temperature * 0.7 * (__builtin_clzll(bits) + (double)(bits & 0xFFFF) / 0x10000);
}

#endif
