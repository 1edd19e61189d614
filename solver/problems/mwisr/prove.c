/* The engines that bound mwisr: prices on its cliques, and branch and bound. */
#include "solver/methods/selection/programs.h"
#include "solver/methods/selection/subsets.h"
#include "solver/problems/mwisr/problem.h"

void mwisr_add_proof(struct portfolio *portfolio, int64_t share)
{
    if (add_simplex(portfolio, PROGRAM_SHARE))
        mwisr_add_clique_prices(portfolio, PROGRAM_SHARE / 2);
    add_subsets(portfolio, share, (struct rearranger){0});
}

void mwisr_add_full_proof(struct portfolio *portfolio, int64_t share)
{
    mwisr_add_proof(portfolio, share / 10);
    add_integer_program(portfolio, share);
}
