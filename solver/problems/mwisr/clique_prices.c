/* Prices for the cliques by the primal-dual method, on a matrix whose entries and limits are 1. */
#include "solver/methods/lp/primal_dual.h"
#include "solver/methods/selection/programs.h"
#include "solver/methods/selection/selection_search.h"
#include "solver/problems/mwisr/problem.h"

#include <math.h>

enum {
    TURNS = 60,
    MOST_ITERATIONS = 100,
    MOST_VISITS = 10000000, /* of entries, in one turn */
};

struct pricing {
    struct relaxation *relaxation;
    struct variables shares, prices;
    double *loads, *duals; /* by row; the duals are the prices with Clp's sign */
    double balance;        /* between the two kinds of step */
    int turns;
};

static bool set_strides(struct search *search, struct pricing *own)
{
    const struct matrix *matrix = &own->relaxation->matrix;
    const size_t columns = (size_t)matrix->columns;
    const size_t rows = (size_t)matrix->rows;
    struct arena *arena = &search->task->arena;
    own->loads = search_array(search, rows, sizeof *own->loads);
    own->duals = search_array(search, rows, sizeof *own->duals);
    if (!variables_init(&own->shares, columns, arena) || !variables_init(&own->prices, rows, arena))
        search->starved = search->over = true;
    if (search->over)
        return false;
    for (size_t column = 0; column < columns; column++)
        own->balance -= matrix->cost[column] / (double)columns / 2;
    for (int at = 0; at < matrix->starts[columns]; at++)
        own->prices.stride[matrix->row_of[at]]++;
    for (size_t row = 0; row < rows; row++)
        own->prices.stride[row] = own->balance / own->prices.stride[row];
    return true;
}

/* On the mixed cliques if they can be listed. */
static bool set_up(struct search *search, struct pricing *own)
{
    struct selection_search *shared = search->shared;
    struct lists cliques = {0};
    const bool is_mixed =
        was_built(search,
                  list_mixed_cliques(&shared->conflicts, search->task->time_is_up, &cliques)) &&
        was_built(search, relaxation_init_on(&shared->mixed, &shared->candidates, &cliques));
    lists_free(&cliques);
    own->relaxation = is_mixed ? &shared->mixed : &shared->relaxation;
    return !search->over && (own->relaxation->model != NULL || start_relaxation(search)) &&
           set_strides(search, own);
}

static void iterate(const struct pricing *own, const struct matrix *matrix)
{
    for (size_t column = 0; column < own->shares.count; column++) {
        const int first = matrix->starts[column];
        const int end = matrix->starts[column + 1];
        double gain = -matrix->cost[column];
        for (int at = first; at < end; at++)
            gain -= own->prices.value[matrix->row_of[at]];
        const double step = gain / (own->balance * (double)max64(end - first, 1));
        const double ahead = variable_move(&own->shares, column, step, 1);
        for (int at = first; at < end && ahead != 0; at++)
            own->loads[matrix->row_of[at]] += ahead;
    }
    for (size_t row = 0; row < own->prices.count; row++) {
        (void)variable_climb(&own->prices, row, own->loads[row] - 1, INFINITY);
        own->loads[row] = 0;
    }
}

static bool turn(struct search *search, void *state)
{
    struct pricing *own = state;
    const struct selection_search *shared = search->shared;
    if (own->relaxation == NULL)
        return set_up(search, own);
    const struct matrix *matrix = &own->relaxation->matrix;
    const int64_t size =
        (int64_t)matrix->starts[matrix->columns] + matrix->columns + matrix->rows + 1;
    const int64_t iterations = min64(MOST_ITERATIONS, 4 + MOST_VISITS / size);
    for (int64_t i = 0; i < iterations; i++)
        iterate(own, matrix);
    variables_restart(&own->shares, iterations);
    variables_restart(&own->prices, iterations);
    search->work += iterations * size / 4;
    for (size_t row = 0; row < own->prices.count; row++)
        own->duals[row] = -own->prices.value[row];
    relaxation_prove(own->relaxation, own->duals);
    search_prove_by(search,
                    own->relaxation == &shared->mixed ? PROOF_BY_MIXED_CLIQUES : PROOF_BY_PROGRAM,
                    own->relaxation->bound, NULL);
    return ++own->turns < TURNS;
}

void mwisr_add_clique_prices(struct portfolio *portfolio, int64_t share)
{
    (void)portfolio_add(portfolio, turn, sizeof(struct pricing), share);
}
