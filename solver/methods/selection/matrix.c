#include "solver/methods/selection/matrix.h"

#include <float.h>

struct filling {
    struct matrix *matrix;
    const struct candidates *candidates;
    const struct lists *cliques;
    enum form form;
    double demand_unit;
    int *bag_row; /* 0 for a bag of one candidate, else its row plus 1 */
};

/* Until the entries have their room, this only counts them. */
static void enter(struct matrix *matrix, size_t column, size_t row, double entry)
{
    if (matrix->entries == NULL) {
        matrix->starts[column + 2]++;
    } else {
        matrix->row_of[matrix->starts[column + 1]] = (int)row;
        matrix->entries[matrix->starts[column + 1]++] = entry;
    }
}

/* Adds to the load on a range of edges. */
static void enter_range(const struct filling *filling, size_t column, size_t first, size_t end,
                        double amount)
{
    for (size_t edge = first; edge < (filling->form == FORM_PLAIN ? end : first + 1); edge++)
        enter(filling->matrix, column, edge, amount);
    if (filling->form == FORM_DIFFERENCES && end < filling->candidates->edges)
        enter(filling->matrix, column, end, -amount);
}

static void enter_all(const struct filling *filling)
{
    const struct candidates *candidates = filling->candidates;
    for (size_t row = 0; !problem_has_profile(candidates->problem) && row < filling->cliques->count;
         row++)
        for (size_t at = filling->cliques->starts[row]; at < filling->cliques->starts[row + 1];
             at++)
            enter(filling->matrix, filling->cliques->members[at], row, 1);
    for (size_t i = 0; i < candidates->count; i++) {
        const struct candidate *candidate = &candidates->at[i];
        if (problem_has_profile(candidates->problem))
            enter_range(filling, i, candidate->first, candidate->end,
                        (double)candidate->h / filling->demand_unit);
        if (filling->bag_row[candidate->bag] != 0)
            enter(filling->matrix, i, (size_t)filling->bag_row[candidate->bag] - 1, 1);
    }
    for (size_t edge = 0; filling->form == FORM_DIFFERENCES && edge < candidates->edges; edge++)
        enter_range(filling, candidates->count + edge, edge, edge + 1, -1);
}

static void set_limits(const struct filling *filling)
{
    struct matrix *matrix = filling->matrix;
    const struct candidates *candidates = filling->candidates;
    for (size_t i = 0; i < candidates->count; i++) {
        matrix->cost[i] = -(double)candidates->at[i].profit;
        matrix->upper[i] = 1;
    }
    for (size_t row = 0; row < (size_t)matrix->rows; row++) {
        const double limit =
            row < candidates->edges ? (double)candidates->capacity[row] / filling->demand_unit : 1;
        const bool is_difference = row < candidates->edges && filling->form == FORM_DIFFERENCES;
        matrix->row_lower[row] = is_difference ? 0 : -DBL_MAX;
        matrix->row_upper[row] = is_difference ? 0 : limit;
        if (is_difference)
            matrix->upper[candidates->count + row] = limit;
    }
}

enum building matrix_build(struct matrix *matrix, const struct candidates *candidates,
                           const struct lists *cliques, enum form form, double demand_unit)
{
    struct arena *arena = candidates->arena;
    size_t size = candidates->count;
    for (size_t i = 0; i < candidates->count && candidates->edges > 0; i++)
        size += form == FORM_PLAIN ? candidates->at[i].end - candidates->at[i].first : 2;
    if (size > MOST_ENTRIES)
        return BUILDING_TOO_LARGE;
    const size_t columns = candidates->count + (form == FORM_DIFFERENCES ? candidates->edges : 0);
    const int limits =
        (int)(!problem_has_profile(candidates->problem) ? cliques->count : candidates->edges);
    *matrix = (struct matrix){(int)columns, limits, limits,
                              .starts = arena_array(arena, columns + 2, sizeof(int))};
    const struct filling filling = {matrix,      candidates,
                                    cliques,     form,
                                    demand_unit, arena_array(arena, candidates->bags, sizeof(int))};
    if (matrix->starts == NULL || filling.bag_row == NULL)
        return BUILDING_NO_MEMORY;
    for (size_t i = 0; i < candidates->count; i++)
        filling.bag_row[candidates->at[i].bag]++;
    for (size_t bag = 0; bag < candidates->bags; bag++)
        filling.bag_row[bag] = filling.bag_row[bag] > 1 ? ++matrix->rows : 0;

    enter_all(&filling);
    for (size_t column = 0; column < columns; column++)
        matrix->starts[column + 2] += matrix->starts[column + 1];
    matrix->row_of = arena_array(arena, (size_t)matrix->starts[columns + 1], sizeof(int));
    matrix->entries = arena_array(arena, (size_t)matrix->starts[columns + 1], sizeof(double));
    matrix->cost = arena_array(arena, columns, sizeof(double));
    matrix->upper = arena_array(arena, columns, sizeof(double));
    matrix->row_lower = arena_array(arena, (size_t)matrix->rows, sizeof(double));
    matrix->row_upper = arena_array(arena, (size_t)matrix->rows, sizeof(double));
    if (matrix->row_of == NULL || matrix->entries == NULL || matrix->cost == NULL ||
        matrix->upper == NULL || matrix->row_lower == NULL || matrix->row_upper == NULL)
        return BUILDING_NO_MEMORY;
    enter_all(&filling);
    set_limits(&filling);
    return BUILT;
}

bool matrix_rows_of(const struct matrix *matrix, struct arena *arena, struct matrix_rows *rows)
{
    const int size = matrix->starts[matrix->columns];
    *rows = (struct matrix_rows){arena_array(arena, (size_t)matrix->rows + 2, sizeof(int)),
                                 arena_array(arena, (size_t)size, sizeof(int)),
                                 arena_array(arena, (size_t)size, sizeof(double))};
    if (rows->starts == NULL || rows->column_of == NULL || rows->entries == NULL)
        return false;
    for (int at = 0; at < size; at++)
        rows->starts[matrix->row_of[at] + 2]++;
    for (int row = 0; row < matrix->rows; row++)
        rows->starts[row + 2] += rows->starts[row + 1];
    for (int column = 0; column < matrix->columns; column++) {
        for (int at = matrix->starts[column]; at < matrix->starts[column + 1]; at++) {
            const int place = rows->starts[matrix->row_of[at] + 1]++;
            rows->column_of[place] = column;
            rows->entries[place] = matrix->entries[at];
        }
    }
    return true;
}
