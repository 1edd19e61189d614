/* Clp's duals only suggest the prices of the Lagrangian bound, so it holds whatever Clp's errors.
 */
#include "solver/methods/selection/relaxation.h"

#include "solver/methods/lp/simplex.h"
#include "solver/methods/selection/price_list.h"

#include <coin/Clp_C_Interface.h>
#include <math.h>
#include <string.h>

enum {
    PIVOTS = 400
};

/* Rounding each price down by less than 2^-bits adds less than that to the bound for each unit of
 * room that the candidates take. In all, this makes it less than 1/256. */
static int bits_for(const struct candidates *candidates, const struct matrix *matrix)
{
    double use = 1 + (double)matrix->starts[matrix->columns];
    for (size_t i = 0; i < candidates->count; i++)
        use += (double)candidates->at[i].h * (candidates->at[i].end - candidates->at[i].first);
    return (int)min64(ilogb(use) + 9, 64);
}

enum building relaxation_init_on(struct relaxation *relaxation, const struct candidates *candidates,
                                 const struct lists *cliques)
{
    *relaxation = (struct relaxation){
        .candidates = candidates, .profit_unit = 1, .demand_unit = 1, .bound = MAX_TOTAL_PROFIT};
    for (size_t i = 0; i < candidates->count; i++) {
        relaxation->profit_unit =
            fmax(relaxation->profit_unit, (double)candidates->at[i].profit / 1024);
        relaxation->demand_unit = fmax(relaxation->demand_unit, (double)candidates->at[i].h / 16);
    }
    struct matrix *matrix = &relaxation->matrix;
    const enum building outcome =
        matrix_build(matrix, candidates, cliques, FORM_DIFFERENCES, relaxation->demand_unit);
    if (outcome != BUILT)
        return outcome;
    relaxation->prices = arena_array(candidates->arena, (size_t)matrix->limits + 1, sizeof(int128));
    relaxation->best_prices =
        arena_array(candidates->arena, (size_t)matrix->limits, sizeof(int128));
    relaxation->enough_bits = bits_for(candidates, matrix);
    if (relaxation->prices == NULL || relaxation->best_prices == NULL ||
        !lagrangian_init(&relaxation->sum, candidates))
        return BUILDING_NO_MEMORY;
    for (size_t i = 0; i < candidates->count; i++)
        matrix->cost[i] /= relaxation->profit_unit;
    relaxation->model = Clp_newModel();
    Clp_setLogLevel(relaxation->model, 0);
    Clp_setPerturbation(relaxation->model, 50);
    Clp_loadProblem(relaxation->model, matrix->columns, matrix->rows, matrix->starts,
                    matrix->row_of, matrix->entries, NULL, matrix->upper, matrix->cost,
                    matrix->row_lower, matrix->row_upper);
    return BUILT;
}

enum building relaxation_init(struct relaxation *relaxation, const struct candidates *candidates,
                              const struct lists *conflicts, const volatile sig_atomic_t *stop)
{
    *relaxation = (struct relaxation){0};
    struct lists cliques = {0};
    enum building outcome = !problem_has_profile(candidates->problem)
                                ? list_cliques(candidates, conflicts, stop, &cliques)
                                : BUILT;
    if (outcome == BUILT)
        outcome = relaxation_init_on(relaxation, candidates, &cliques);
    lists_free(&cliques);
    return outcome;
}

/* For one unit of a limit's room; 0 where the dual is negative or no number. */
static double suggested_price(const struct relaxation *relaxation, const double *duals, int limit)
{
    if (!problem_has_profile(relaxation->candidates->problem))
        return fmax(0, -duals[limit] * relaxation->profit_unit);
    const double next = limit + 1 < relaxation->matrix.limits ? duals[limit + 1] : 0;
    return fmax(0, (next - duals[limit]) * relaxation->profit_unit / relaxation->demand_unit);
}

static int64_t room_of(const struct candidates *candidates, int limit)
{
    return !problem_has_profile(candidates->problem) ? 1 : candidates->capacity[limit];
}

/* `prices` holds the running sums. */
static int128 price_of(const struct relaxation *relaxation, size_t index)
{
    const struct candidate *candidate = &relaxation->candidates->at[index];
    const struct matrix *matrix = &relaxation->matrix;
    const int128 *sums = relaxation->prices;
    if (problem_has_profile(relaxation->candidates->problem))
        return (sums[candidate->end] - sums[candidate->first]) * candidate->h;
    int128 price = 0;
    for (int at = matrix->starts[index];
         at < matrix->starts[index + 1] && matrix->row_of[at] < matrix->limits; at++)
        price += sums[matrix->row_of[at] + 1] - sums[matrix->row_of[at]];
    return price;
}

void relaxation_prove(struct relaxation *relaxation, const double *duals)
{
    const struct candidates *candidates = relaxation->candidates;
    double rough = 0;
    for (int limit = 0; limit < relaxation->matrix.limits; limit++)
        rough += suggested_price(relaxation, duals, limit) * (double)room_of(candidates, limit);
    if (!(rough < 0x1p53))
        return;
    /* All the room then costs less than 2^91. A candidate fits on its own, so it costs no more. */
    const int bits = (int)min64(relaxation->enough_bits, 90 - ilogb(rough + 1));
    struct lagrangian *sum = &relaxation->sum;
    lagrangian_start(sum, bits);
    for (int limit = 0; limit < relaxation->matrix.limits; limit++) {
        const int128 price = (int128)ldexp(suggested_price(relaxation, duals, limit), bits);
        relaxation->prices[limit + 1] = relaxation->prices[limit] + price;
        lagrangian_add_room(sum, price, room_of(candidates, limit));
    }
    for (size_t i = 0; i < candidates->count; i++)
        (void)lagrangian_add_candidate(sum, &candidates->at[i], price_of(relaxation, i));
    if (sum->total >> bits >= relaxation->bound)
        return;
    relaxation->bound = (int64_t)(sum->total >> bits);
    relaxation->best_bits = bits;
    for (int limit = 0; limit < relaxation->matrix.limits; limit++)
        relaxation->best_prices[limit] = relaxation->prices[limit + 1] - relaxation->prices[limit];
}

void relaxation_write(const struct relaxation *relaxation, struct text *certificate)
{
    const struct candidates *candidates = relaxation->candidates;
    struct price_list list = price_list_begin(candidates, relaxation->best_bits, certificate);
    if (!problem_has_profile(candidates->problem))
        price_list_add_cliques(&list, &relaxation->matrix, relaxation->best_prices);
    for (size_t edge = 0; edge < candidates->edges; edge++)
        price_list_add_edge(&list, edge, relaxation->best_prices[edge]);
}

int64_t relaxation_advance(struct relaxation *relaxation)
{
    const struct matrix *matrix = &relaxation->matrix;
    if (!simplex_dual(relaxation->model, PIVOTS)) {
        relaxation->is_solved = false;
        relaxation->is_over = true;
        return 0;
    }
    relaxation->is_solved = Clp_status(relaxation->model) == SIMPLEX_SOLVED;
    relaxation->is_over = Clp_status(relaxation->model) != SIMPLEX_STOPPED;
    relaxation->share = Clp_getColSolution(relaxation->model);
    relaxation_prove(relaxation, Clp_getRowPrice(relaxation->model));
    return 10000 + 10 * (int64_t)matrix->starts[matrix->columns] +
           Clp_numberIterations(relaxation->model) * (int64_t)(200 + matrix->rows / 2);
}

void relaxation_limit(struct relaxation *relaxation, double seconds)
{
    Clp_setMaximumSeconds(relaxation->model, seconds);
}

void relaxation_copy(const struct relaxation *relaxation, double *prices, double *shares)
{
    const double *duals = Clp_getRowPrice(relaxation->model);
    for (int limit = 0; limit < relaxation->matrix.limits; limit++)
        prices[limit] = suggested_price(relaxation, duals, limit);
    memcpy(shares, relaxation->share, relaxation->candidates->count * sizeof *shares);
}

void relaxation_free(struct relaxation *relaxation)
{
    simplex_free(relaxation->model);
    relaxation->model = NULL;
}
