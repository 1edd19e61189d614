#include "solver/methods/selection/integer_program.h"

#include "solver/base/library.h"

#include <coin/Cbc_C_Interface.h>

enum building integer_program_build(struct matrix *matrix, const struct candidates *candidates,
                                    const struct lists *conflicts,
                                    const volatile sig_atomic_t *stop)
{
    struct lists cliques = {0};
    enum building outcome = BUILT;
    if (!problem_has_profile(candidates->problem))
        outcome = list_mixed_cliques(conflicts, stop, &cliques);
    if (outcome == BUILDING_TOO_LARGE) {
        lists_free(&cliques);
        outcome = list_cliques(candidates, conflicts, stop, &cliques);
    }
    if (outcome == BUILT)
        outcome = matrix_build(matrix, candidates, &cliques, FORM_PLAIN, 1);
    lists_free(&cliques);
    return outcome;
}

static void call_cbc(void *model)
{
    (void)Cbc_solve(model);
}

enum proposing integer_program_propose(const struct matrix *matrix, struct attempt attempt,
                                       struct choice *choice)
{
    Cbc_Model *model = Cbc_newModel();
    Cbc_loadProblem(model, matrix->columns, matrix->rows, matrix->starts, matrix->row_of,
                    matrix->entries, NULL, matrix->upper, matrix->cost, matrix->row_lower,
                    matrix->row_upper);
    for (int column = 0; column < matrix->columns; column++)
        Cbc_setInteger(model, column);
    Cbc_setLogLevel(model, 0);
    Cbc_setParameter(model, "slog", "0");
    Cbc_setParameter(model, "preprocess", "off");
    /* Its cuts can cut off the optimum, and fail its own assertions. */
    Cbc_setParameter(model, "cuts", "off");
    Cbc_setCutoff(model, -((double)attempt.to_beat + 0.5));
    Cbc_setMaximumNodes(model, attempt.nodes);
    if (attempt.seconds > 0)
        Cbc_setMaximumSeconds(model, attempt.seconds);
    choice_clear(choice);
    if (!library_call("Cbc", call_cbc, model))
        return PROPOSING_CUT_SHORT;

    const double *shares = Cbc_bestSolution(model);
    for (int column = 0; shares != NULL && column < matrix->columns; column++)
        if (shares[column] >= 0.5)
            (void)choice_try(choice, (size_t)column);
    enum proposing outcome =
        Cbc_isNodeLimitReached(model) ? PROPOSING_OUT_OF_NODES : PROPOSING_CUT_SHORT;
    if (Cbc_isProvenOptimal(model) || Cbc_isProvenInfeasible(model))
        outcome = PROPOSING_DONE;
    Cbc_deleteModel(model);
    return outcome;
}
