#include "solver/methods/selection/integer_program.h"

#include <coin/Cbc_C_Interface.h>

/* Cbc works to tolerances of about 1e-7. Past these, one unit of demand or profit could hide in
 * them. */
#define MOST_TRUSTED_CAPACITY 2000000
#define MOST_TRUSTED_PROFIT 1000000000

enum building integer_program_build(struct matrix *matrix, const struct candidates *candidates,
                                    const struct lists *conflicts,
                                    const volatile sig_atomic_t *stop)
{
    struct lists cliques = {0};
    enum building outcome = !problem_has_profile(candidates->problem)
                                ? list_cliques(candidates, conflicts, stop, &cliques)
                                : BUILT;
    if (outcome == BUILT)
        outcome = matrix_build(matrix, candidates, &cliques, FORM_PLAIN, 1);
    lists_free(&cliques);
    return outcome;
}

static bool is_trusted(const struct candidates *candidates, int64_t value)
{
    for (size_t edge = 0; edge < candidates->edges; edge++)
        if (candidates->capacity[edge] > MOST_TRUSTED_CAPACITY)
            return false;
    return value <= MOST_TRUSTED_PROFIT;
}

enum branching integer_program_solve(const struct matrix *matrix, struct attempt attempt,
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
    Cbc_setCutoff(model, -((double)attempt.to_beat + 0.5));
    Cbc_setMaximumNodes(model, attempt.nodes);
    if (attempt.seconds > 0)
        Cbc_setMaximumSeconds(model, attempt.seconds);
    (void)Cbc_solve(model);

    const double *shares = Cbc_bestSolution(model);
    bool is_feasible = true;
    choice_clear(choice);
    for (int column = 0; shares != NULL && column < matrix->columns; column++)
        is_feasible &= shares[column] < 0.5 || choice_try(choice, (size_t)column);
    const bool is_complete = Cbc_isProvenOptimal(model) || Cbc_isProvenInfeasible(model);
    enum branching outcome =
        Cbc_isNodeLimitReached(model) ? BRANCHING_OUT_OF_NODES : BRANCHING_CUT_SHORT;
    if (is_complete)
        outcome =
            is_feasible && is_trusted(choice->candidates, max64(choice->value, attempt.to_beat))
                ? BRANCHING_PROVEN
                : BRANCHING_UNTRUSTED;
    Cbc_deleteModel(model);
    return outcome;
}
