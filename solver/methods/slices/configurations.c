/* A row for each group asks for its slices exactly, and a row for each box limits its layers. The
 * first columns leave a group's slices out, at a cost above that of any layer. */
#include "solver/methods/slices/configurations.h"

#include "solver/methods/lp/simplex.h"
#include "solver/methods/slices/pricing.h"

#include <coin/Clp_C_Interface.h>
#include <float.h>
#include <math.h>

/* Columns that wait for the next solve, as Clp takes them. */
struct columns {
    CoinBigIndex *starts;
    int *rows;
    double *entries, *costs;
    int count;
};

struct program {
    struct room *room;
    const struct slicing *slicing;
    Clp_Simplex *model;
    int64_t widest; /* of the boxes */
    double unit;    /* the height that is 1 to Clp */
    double *copies; /* by group, of the configuration at hand */
    struct columns waiting;
    struct pricing pricing;
};

/* There is room for a column of every group in every box, or a full one in every box. */
static bool allocate(struct program *program)
{
    struct room *room = program->room;
    const size_t most = program->slicing->group_count * (program->slicing->boxes.count + 1);
    program->copies = room_array(room, program->slicing->group_count, sizeof(double));
    program->waiting = (struct columns){
        .starts = room_array(room, most + 1, sizeof(CoinBigIndex)),
        .rows = room_array(room, 2 * most, sizeof(int)),
        .entries = room_array(room, 2 * most, sizeof(double)),
        .costs = room_array(room, most, sizeof(double)),
    };
    return !room->search->over;
}

static void open_column(struct columns *columns, double cost)
{
    columns->costs[columns->count++] = cost;
    columns->starts[columns->count] = columns->starts[columns->count - 1];
}

static void add_entry(struct columns *columns, size_t row, double entry)
{
    const CoinBigIndex at = columns->starts[columns->count]++;
    columns->rows[at] = (int)row;
    columns->entries[at] = entry;
}

static double share_of(const struct program *program, int64_t w)
{
    return (double)w / (double)program->widest;
}

static void open_layer(struct program *program, size_t box)
{
    open_column(&program->waiting, share_of(program, program->slicing->boxes.at[box].w));
    add_entry(&program->waiting, program->slicing->group_count + box, 1);
}

static bool load_rows(struct program *program)
{
    const struct slicing *slicing = program->slicing;
    const size_t rows = slicing->group_count + slicing->boxes.count;
    double *least = room_array(program->room, 2 * rows, sizeof *least);
    if (least == NULL)
        return false;
    double *most = least + rows;
    for (size_t i = 0; i < slicing->group_count; i++)
        least[i] = most[i] = (double)slicing->groups[i].slices / program->unit;
    for (size_t i = 0; i < slicing->boxes.count; i++) {
        const int64_t h = slicing->boxes.at[i].h;
        least[slicing->group_count + i] = -DBL_MAX;
        most[slicing->group_count + i] = h == OPEN_HEIGHT ? DBL_MAX : (double)h / program->unit;
    }
    Clp_setLogLevel(program->model, 0);
    Clp_scaling(program->model, 0);
    Clp_loadProblem(program->model, 0, (int)rows, &(CoinBigIndex){0}, NULL, NULL, NULL, NULL, NULL,
                    least, most);
    return true;
}

/* Those that leave slices out, the wider the dearer, and the layers of a single group. */
static void open_first_columns(struct program *program)
{
    const struct slicing *slicing = program->slicing;
    for (size_t i = 0; i < slicing->group_count; i++) {
        open_column(&program->waiting, 2 + 4 * share_of(program, slicing->groups[i].w));
        add_entry(&program->waiting, i, 1);
    }
    for (size_t box = 0; box < slicing->boxes.count; box++) {
        for (size_t i = 0; i < slicing->group_count; i++) {
            const int64_t copies = slicing->boxes.at[box].w / slicing->groups[i].w;
            if (copies > 0) {
                open_layer(program, box);
                add_entry(&program->waiting, i, (double)copies);
            }
        }
    }
}

/* Opens a column for each box whose dearest configuration is worth more than it costs. */
static void open_dear_columns(struct program *program)
{
    const struct slicing *slicing = program->slicing;
    const double *duals = Clp_dualRowSolution(program->model);
    const double resolution = (double)slicing->resolution;
    pricing_start(&program->pricing);
    for (size_t i = 0; i < slicing->group_count && room_goes_on(program->room); i++) {
        const double price = fmin(duals[i], 8) * resolution;
        if (price >= 1 && !pricing_admit(&program->pricing,
                                         (struct offer){slicing->groups[i].w, (int64_t)price, i},
                                         program->widest))
            search_starve(program->room->search);
    }
    for (size_t box = 0; box < slicing->boxes.count && room_goes_on(program->room); box++) {
        const int64_t w = slicing->boxes.at[box].w;
        const double cost = share_of(program, w) - duals[slicing->group_count + box];
        const int64_t price =
            pricing_dearest(&program->pricing, slicing->groups, w, program->copies);
        const bool pays = (double)price > cost * resolution + 1;
        if (pays)
            open_layer(program, box);
        for (size_t i = 0; i < slicing->group_count; i++) {
            if (pays && program->copies[i] > 0)
                add_entry(&program->waiting, i, program->copies[i]);
            program->copies[i] = 0;
        }
    }
}

/* Returns whether there is a solution to read. */
static bool generate_columns(struct program *program)
{
    struct columns *waiting = &program->waiting;
    open_first_columns(program);
    for (bool is_first = true; waiting->count > 0 && room_goes_on(program->room);
         is_first = false) {
        Clp_addColumns(program->model, waiting->count, NULL, NULL, waiting->costs, waiting->starts,
                       waiting->rows, waiting->entries);
        waiting->count = 0;
        program->room->solves++;
        program->room->search->over |= !simplex_primal(program->model);
        if (program->room->search->over || Clp_status(program->model) != SIMPLEX_SOLVED)
            return false;
        /* The same prices would only bring the same columns again. */
        if (!is_first && Clp_numberIterations(program->model) == 0)
            break;
        open_dear_columns(program);
    }
    return !program->room->search->over;
}

static struct layer read_layer(struct program *program, int column, int64_t h)
{
    const struct slicing *slicing = program->slicing;
    const CoinBigIndex start = Clp_getVectorStarts(program->model)[column];
    const int length = Clp_getVectorLengths(program->model)[column];
    const int *rows = Clp_getIndices(program->model) + start;
    const double *entries = Clp_getElements(program->model) + start;
    size_t most = 0;
    for (int i = 0; i < length; i++)
        most += (size_t)entries[i];
    struct layer layer = {.h = h, .widths = room_array(program->room, most, sizeof(int64_t))};
    for (int i = 0; layer.widths != NULL && i < length; i++) {
        const size_t row = (size_t)rows[i];
        if (row >= slicing->group_count)
            layer.box = row - slicing->group_count;
        for (size_t copy = 0; row < slicing->group_count && copy < (size_t)entries[i]; copy++)
            layer.widths[layer.count++] = slicing->groups[row].w;
    }
    return layer;
}

static void read_layers(struct program *program, struct layers *layers)
{
    const int columns = Clp_numberColumns(program->model);
    const double *heights = Clp_getColSolution(program->model);
    layers->at = room_array(program->room, (size_t)columns, sizeof *layers->at);
    for (int column = (int)program->slicing->group_count; layers->at != NULL && column < columns;
         column++) {
        const double h = ceil(heights[column] * program->unit - 1e-4);
        if (!(h >= 1))
            continue;
        const struct layer layer = read_layer(program, column, (int64_t)fmin(h, 0x1p60));
        size_t at = layers->count++;
        for (; at > 0 && layers->at[at - 1].box > layer.box; at--)
            layers->at[at] = layers->at[at - 1];
        layers->at[at] = layer;
    }
}

bool configure(struct room *room, const struct slicing *slicing, struct layers *layers)
{
    struct program program = {.room = room, .slicing = slicing, .unit = 1};
    *layers = (struct layers){0};
    for (size_t i = 0; i < slicing->boxes.count; i++)
        program.widest = max64(program.widest, slicing->boxes.at[i].w);
    for (size_t i = 0; i < slicing->group_count; i++)
        program.unit = fmax(program.unit, (double)slicing->groups[i].slices / 1024);
    if (!allocate(&program))
        return false;
    program.model = Clp_newModel();
    if (load_rows(&program) && generate_columns(&program))
        read_layers(&program, layers);
    simplex_free(program.model);
    pricing_free(&program.pricing);
    return !room->search->over;
}
