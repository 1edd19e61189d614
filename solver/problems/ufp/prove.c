/* The engines that bound ufp: prices on its edges, and branch and bound. */
#include "solver/methods/flow/relaxations.h"
#include "solver/methods/selection/programs.h"
#include "solver/methods/selection/subsets.h"
#include "solver/problems/ufp/problem.h"

void ufp_add_proof(struct portfolio *portfolio, int64_t share)
{
    add_flow_relaxations(portfolio);
    add_subsets(portfolio, share, (struct rearranger){0});
}

void ufp_add_full_proof(struct portfolio *portfolio, int64_t share)
{
    ufp_add_proof(portfolio, share / 10);
    add_integer_program(portfolio, share);
}
