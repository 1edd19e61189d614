#include "solver/methods/selection/node_program.h"

#include "solver/methods/lp/simplex.h"

#include <coin/Clp_C_Interface.h>
#include <math.h>
#include <string.h>

/* Clp gets each row over its limit, so that it need not scale them at every solve. */
static bool load(struct node_program *program)
{
    const struct matrix *matrix = program->fixing->matrix;
    struct arena scratch = {0};
    const int size = matrix->starts[matrix->columns];
    double *entries = arena_array(&scratch, (size_t)size, sizeof *entries);
    double *costs = arena_array(&scratch, (size_t)matrix->columns, sizeof *costs);
    double *limits = arena_array(&scratch, (size_t)matrix->rows, sizeof *limits);
    if (entries != NULL && costs != NULL && limits != NULL) {
        for (int at = 0; at < size; at++)
            entries[at] = matrix->entries[at] / matrix->row_upper[matrix->row_of[at]];
        for (int column = 0; column < matrix->columns; column++)
            costs[column] = matrix->cost[column] / program->profit_unit;
        for (int row = 0; row < matrix->rows; row++)
            limits[row] = 1;
        program->model = Clp_newModel();
        Clp_setLogLevel(program->model, 0);
        Clp_scaling(program->model, 0);
        Clp_setPerturbation(program->model, 50);
        Clp_loadProblem(program->model, matrix->columns, matrix->rows, matrix->starts,
                        matrix->row_of, entries, NULL, matrix->upper, costs, NULL, limits);
    }
    arena_free(&scratch);
    return program->model != NULL;
}

bool node_program_init(struct node_program *program, const struct candidates *candidates,
                       const struct fixing *fixing)
{
    struct arena *arena = candidates->arena;
    *program = (struct node_program){
        .candidates = candidates,
        .fixing = fixing,
        .profit_unit = 1,
        .lower = arena_array(arena, candidates->count, sizeof *program->lower),
        .upper = arena_array(arena, candidates->count, sizeof *program->upper),
        .prices = arena_array(arena, (size_t)fixing->matrix->rows, sizeof *program->prices),
        .gain = arena_array(arena, candidates->count, sizeof *program->gain),
        .share = arena_array(arena, candidates->count, sizeof *program->share),
    };
    for (size_t i = 0; i < candidates->count; i++)
        program->profit_unit = fmax(program->profit_unit, (double)candidates->at[i].profit / 1024);
    return program->lower != NULL && program->upper != NULL && program->prices != NULL &&
           program->gain != NULL && program->share != NULL && load(program);
}

void node_program_free(struct node_program *program)
{
    simplex_free(program->model);
    program->model = NULL;
}

/* No row's whole room is priced above 2^53, more than all the profit, and there are fewer than 2^23
 * rows. So the sums stay below 2^127. A dual that is negative or no number counts as 0. */
static void read_prices(struct node_program *program)
{
    const struct matrix *matrix = program->fixing->matrix;
    const double *duals = Clp_getRowPrice(program->model);
    for (int row = 0; row < matrix->rows; row++) {
        const double whole = fmin(fmax(-duals[row] * program->profit_unit, 0), 0x1p53);
        program->prices[row] =
            whole > 0 ? (int128)ldexp(whole / matrix->row_upper[row], PRICE_BITS) : 0;
    }
}

static void sum_bound(struct node_program *program)
{
    const struct fixing *fixing = program->fixing;
    const struct matrix *matrix = fixing->matrix;
    program->total = 0;
    for (int row = 0; row < matrix->rows; row++)
        program->total += program->prices[row] * fixing->room[row];
    for (size_t i = 0; i < program->candidates->count; i++) {
        if (fixing->fate[i] == FATE_OUT)
            continue;
        int128 gain = (int128)program->candidates->at[i].profit << PRICE_BITS;
        for (int at = matrix->starts[i]; fixing->fate[i] == FATE_OPEN && at < matrix->starts[i + 1];
             at++)
            gain -= program->prices[matrix->row_of[at]] * (int64_t)matrix->entries[at];
        program->gain[i] = gain;
        program->total += gain > 0 ? gain : 0;
    }
}

int64_t node_program_solve(struct node_program *program, int most_pivots)
{
    const struct matrix *matrix = program->fixing->matrix;
    for (size_t i = 0; i < program->candidates->count; i++) {
        program->lower[i] = program->fixing->fate[i] == FATE_IN;
        program->upper[i] = program->fixing->fate[i] != FATE_OUT;
    }
    Clp_chgColumnLower(program->model, program->lower);
    Clp_chgColumnUpper(program->model, program->upper);
    if (!simplex_dual(program->model, most_pivots))
        return -1;
    const int pivots = Clp_numberIterations(program->model);
    program->is_stopped = Clp_status(program->model) == SIMPLEX_STOPPED;
    memcpy(program->share, Clp_getColSolution(program->model),
           program->candidates->count * sizeof *program->share);
    read_prices(program);
    sum_bound(program);
    return 5000 + 3 * (int64_t)matrix->starts[matrix->columns] +
           20 * (int64_t)(matrix->rows + matrix->columns) +
           pivots * (int64_t)(200 + matrix->rows / 2);
}

size_t node_program_basis_size(const struct node_program *program)
{
    return (size_t)program->fixing->matrix->rows + program->candidates->count;
}

void node_program_save(const struct node_program *program, unsigned char *basis)
{
    memcpy(basis, Clp_statusArray(program->model), node_program_basis_size(program));
}

void node_program_restore(struct node_program *program, const unsigned char *basis)
{
    Clp_copyinStatus(program->model, basis);
}
