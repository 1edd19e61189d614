#include "solver/methods/flow/relaxations.h"

#include "solver/methods/flow/edge_blocks.h"
#include "solver/methods/flow/edge_prices.h"
#include "solver/methods/selection/programs.h"
#include "solver/methods/selection/selection_search.h"

void add_flow_relaxations(struct portfolio *portfolio)
{
    if (!add_simplex(portfolio, PROGRAM_SHARE))
        return;
    if (candidates_of(&portfolio->search)->count > MOST_FOR_CLP_FIRST)
        add_edge_prices(portfolio, PROGRAM_SHARE / 2);
    add_edge_blocks(portfolio, PROGRAM_SHARE / 10);
}
