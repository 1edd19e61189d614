/* The engines that bound sap: those of ufp, since its solutions are also flows, and a search of the
 * subsets in which a task that finds no gap has the whole subset stacked anew. */
#include "solver/methods/flow/relaxations.h"
#include "solver/methods/selection/selection_search.h"
#include "solver/methods/selection/subsets.h"
#include "solver/problems/sap/problem.h"
#include "solver/problems/sap/stacking.h"

static bool restack(void *stacking, struct choice *choice, int64_t *nodes_left)
{
    return stack_choice(stacking, choice, nodes_left);
}

void sap_add_proof(struct portfolio *portfolio, int64_t share)
{
    struct search *search = &portfolio->search;
    add_flow_relaxations(portfolio);
    if (candidates_of(search)->count > MOST_FOR_SUBSETS) {
        portfolio->obstacle = "the exhaustive search takes at most 64 tasks";
        return;
    }
    struct stacking *stacking = search_array(search, 1, sizeof *stacking);
    if (stacking != NULL && stacking_init(stacking, search, candidates_of(search)))
        add_subsets(portfolio, share, (struct rearranger){restack, stacking});
}
