/* A column is a bar: shapes that fit side by side along the axis. Running it for one container's
 * length across the axis yields, of each shape in it, the container's length over the shape's. A
 * row asks for an item's copies, or in a knapsack for as many as are chosen.
 *
 * The duals price the shapes. Rounded to integers, and with the dearest bar as the capacity, they
 * are a true scale whatever the solver's errors. */
#include "solver/methods/bounds/bar_program.h"

#include "solver/methods/lp/simplex.h"

#include <coin/Clp_C_Interface.h>
#include <float.h>
#include <string.h>

enum {
    MOST_CELLS = 4000, /* a longer container is coarsened, with sides rounded down */
    PRICE_UNIT = 1 << 20,
    SOLVE_COST = 60000, /* in cells, for each call of the solver */
    PIVOT_COST = 150,   /* and for each row in each pivot */
};

/* Some copies of one shape, which a bar has all or none of. */
struct bundle {
    size_t shape;
    int64_t copies, cells;
};

struct program {
    struct bar_work *work;
    const struct scale *across;
    Clp_Simplex *model;
    int64_t cells;
    struct bundle *bundles;
    size_t bundle_count;
    int64_t *prices; /* by shape */
    int64_t *best;   /* by cells used */
    bool *taken;     /* by bundle and cells used */
    double *yield;   /* by item, of the latest bar */
    int *rows;
    double *entries;
};

/* An item that can lie so as to have no length across costs nothing, and has no row to meet. */
static bool is_free(const struct program *program, size_t item)
{
    return program->across->lengths[2 * item] == 0 || program->across->lengths[2 * item + 1] == 0;
}

static double yield_of(const struct program *program, size_t shape)
{
    return (double)program->across->capacity / (double)program->across->lengths[shape];
}

static void list_bundles(struct program *program, int axis)
{
    const struct instance *instance = program->work->instance;
    const int64_t length = axis == 0 ? instance->width : instance->height;
    program->cells = min64(length, MOST_CELLS);
    for (size_t shape = 0; shape < 2 * instance->item_count; shape++) {
        if (!shape_is_allowed(instance, shape) || is_free(program, shape / 2))
            continue;
        const int64_t side = shape_side(instance, shape, axis);
        int64_t left = min64(instance->items[shape / 2].copies, length / side);
        for (int64_t copies = 1; left > 0; left -= copies, copies = min64(2 * copies, left))
            program->bundles[program->bundle_count++] =
                (struct bundle){shape, copies, copies * side * program->cells / length};
    }
}

static bool allocate(struct program *program, int axis)
{
    enum {
        MOST_BUNDLES_OF_A_SHAPE = 24
    };
    struct arena *arena = program->work->arena;
    const size_t items = program->work->instance->item_count;
    program->bundles =
        arena_array(arena, 2 * items, MOST_BUNDLES_OF_A_SHAPE * sizeof *program->bundles);
    if (program->bundles == NULL)
        return false;
    list_bundles(program, axis);
    const size_t cells = (size_t)program->cells + 1;
    program->prices = arena_array(arena, 2 * items, sizeof *program->prices);
    program->best = arena_array(arena, cells, sizeof *program->best);
    program->taken = arena_array(arena, program->bundle_count, cells * sizeof *program->taken);
    program->yield = arena_array(arena, items, sizeof *program->yield);
    program->rows = arena_array(arena, items + 1, sizeof *program->rows);
    program->entries = arena_array(arena, items + 1, sizeof *program->entries);
    return program->prices != NULL && program->best != NULL && program->taken != NULL &&
           program->yield != NULL && program->rows != NULL && program->entries != NULL;
}

/* Adds the bar in `yield` as a column. A knapsack's last row allows one container's length. */
static void add_bar(struct program *program)
{
    const struct instance *instance = program->work->instance;
    const bool is_knapsack = problem_has_profits(instance->problem);
    CoinBigIndex ends[] = {0, 0};
    for (size_t row = 0; row < instance->item_count + is_knapsack; row++) {
        program->rows[ends[1]] = (int)row;
        program->entries[ends[1]] = row < instance->item_count ? program->yield[row] : -1;
        ends[1] += program->entries[ends[1]] != 0;
    }
    memset(program->yield, 0, instance->item_count * sizeof *program->yield);
    Clp_addColumns(program->model, 1, &(double){0}, &(double){DBL_MAX},
                   &(double){is_knapsack ? 0 : 1}, ends, program->rows, program->entries);
}

static void set_up(struct program *program)
{
    const struct instance *instance = program->work->instance;
    const bool is_knapsack = problem_has_profits(instance->problem);
    double dearest = 1;
    for (size_t i = 0; i < instance->item_count; i++) {
        program->entries[i] = is_knapsack || is_free(program, i) ? 0 : instance->items[i].copies;
        dearest = (double)instance->items[i].profit > dearest ? (double)instance->items[i].profit
                                                              : dearest;
    }
    program->entries[instance->item_count] = -1;
    Clp_setLogLevel(program->model, 0);
    Clp_scaling(program->model, 0);
    Clp_loadProblem(program->model, 0, (int)instance->item_count + is_knapsack, &(CoinBigIndex){0},
                    NULL, NULL, NULL, NULL, NULL, program->entries, NULL);
    for (size_t i = 0; is_knapsack && i < instance->item_count; i++) {
        const struct item *item = &instance->items[i];
        if (!is_free(program, i))
            Clp_addColumns(program->model, 1, &(double){0}, &(double){item->copies},
                           &(double){-(double)item->profit / dearest}, (CoinBigIndex[]){0, 1},
                           &(int){(int)i}, &(double){-1});
    }
    for (size_t i = 0; i < program->bundle_count; i++) {
        const size_t shape = program->bundles[i].shape;
        program->yield[shape / 2] += yield_of(program, shape) * (double)program->bundles[i].copies;
        if (i + 1 == program->bundle_count || program->bundles[i + 1].shape != shape)
            add_bar(program);
    }
}

/* Prices the shapes so that a bar which just breaks even is worth PRICE_UNIT. */
static bool read_prices(struct program *program)
{
    const struct instance *instance = program->work->instance;
    const double *duals = Clp_dualRowSolution(program->model);
    const double unit = problem_has_profits(instance->problem) ? duals[instance->item_count] : 1;
    if (Clp_status(program->model) != SIMPLEX_SOLVED || !(unit > 1e-12))
        return false;
    for (size_t shape = 0; shape < 2 * instance->item_count; shape++) {
        program->prices[shape] = shape_is_allowed(instance, shape) ? 0 : -1;
        if (program->prices[shape] < 0 || is_free(program, shape / 2) || !(duals[shape / 2] > 0))
            continue;
        const double price = duals[shape / 2] / unit * yield_of(program, shape);
        program->prices[shape] =
            price < 2 ? (int64_t)(price * PRICE_UNIT + 0.5) : INT64_C(2) * PRICE_UNIT;
    }
    return true;
}

/* Puts the dearest bar in `yield`, and returns its price. Each bundle's length is rounded down to
 * whole cells, so the table misses no true bar. */
static int64_t dearest_bar(struct program *program)
{
    const size_t width = (size_t)program->cells + 1;
    int64_t *best = program->best;
    memset(best, 0, width * sizeof *best);
    memset(program->taken, 0, program->bundle_count * width * sizeof *program->taken);
    for (size_t i = 0; i < program->bundle_count; i++) {
        const struct bundle bundle = program->bundles[i];
        const int64_t price = bundle.copies * program->prices[bundle.shape];
        bool *taken = &program->taken[i * width];
        for (int64_t used = program->cells; price > 0 && used >= bundle.cells; used--) {
            taken[used] = best[used - bundle.cells] + price > best[used];
            best[used] = max64(best[used], best[used - bundle.cells] + price);
        }
    }
    int64_t used = program->cells;
    for (size_t i = program->bundle_count; i-- > 0;) {
        const struct bundle bundle = program->bundles[i];
        if (program->taken[i * width + (size_t)used]) {
            program->yield[bundle.shape / 2] +=
                yield_of(program, bundle.shape) * (double)bundle.copies;
            used -= bundle.cells;
        }
    }
    program->work->effort_left -= (int64_t)(program->bundle_count * width);
    return best[program->cells];
}

static void generate_columns(struct program *program, struct scale_pair *pair, int axis,
                             struct knapsack_entry *entries, int64_t *kept)
{
    const struct instance *instance = program->work->instance;
    while (!bar_work_is_spent(program->work)) {
        if (!simplex_primal(program->model)) {
            program->work->effort_left = 0;
            return;
        }
        program->work->effort_left -= SOLVE_COST + (int64_t)Clp_numberIterations(program->model) *
                                                       (int64_t)instance->item_count * PIVOT_COST;
        if (!read_prices(program))
            return;
        const int64_t price = dearest_bar(program);
        if (price > 0 && price <= MAX_LENGTH) {
            struct scale_pair trial = *pair;
            trial.axis[axis] =
                (struct scale){program->prices, price, FAMILY_PRICES, program->cells};
            scale_pair_rate(instance, &trial, entries);
            trial.axis[axis].lengths = kept;
            if (trial.strength > pair->strength) {
                memcpy(kept, program->prices, 2 * instance->item_count * sizeof *kept);
                *pair = trial;
            }
        }
        if (price <= PRICE_UNIT + PRICE_UNIT / 20000)
            return;
        add_bar(program);
    }
}

bool bar_improve(struct bar_work *work, struct scale_pair *pair, int axis,
                 struct knapsack_entry *entries)
{
    int64_t *kept = arena_array(work->arena, work->instance->item_count, 2 * sizeof *kept);
    struct program program = {.work = work, .across = &pair->axis[1 - axis]};
    if (kept == NULL || !allocate(&program, axis))
        return false;
    if (program.bundle_count == 0)
        return true;
    program.model = Clp_newModel();
    set_up(&program);
    generate_columns(&program, pair, axis, entries, kept);
    simplex_free(program.model);
    return true;
}
