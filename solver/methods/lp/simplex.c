#include "solver/methods/lp/simplex.h"

#include "solver/base/library.h"

#include <coin/Clp_C_Interface.h>
#include <stddef.h>

static void *wreck; /* the model on which Clp crashed last */

static void call_primal(void *model)
{
    (void)Clp_primal(model, 0);
}

static void call_dual(void *model)
{
    (void)Clp_dual(model, 0);
}

static bool solve_by(void (*call)(void *model), void *model)
{
    const bool has_returned = library_call("Clp", call, model);
    wreck = has_returned ? wreck : model;
    return has_returned;
}

bool simplex_primal(void *model)
{
    return solve_by(call_primal, model);
}

bool simplex_dual(void *model, int most_pivots)
{
    Clp_setMaximumIterations(model, most_pivots);
    return solve_by(call_dual, model);
}

void simplex_free(void *model)
{
    if (model != NULL && model != wreck)
        Clp_deleteModel(model);
}
