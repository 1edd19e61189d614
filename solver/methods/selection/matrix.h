/* The two programs of section 6.2, by columns, as Clp and Cbc take them. The first columns are the
 * candidates. The first rows are the cliques or the edges, and the bags of several candidates
 * follow. */
#ifndef SOLVER_METHODS_SELECTION_MATRIX_H
#define SOLVER_METHODS_SELECTION_MATRIX_H

#include "solver/methods/selection/conflicts.h"

struct matrix {
    int columns, rows;
    int limits; /* how many of the rows are cliques or edges */
    int *starts, *row_of;
    double *entries;
    double *cost, *upper; /* by column; the cost is to be least */
    double *row_lower, *row_upper;
};

enum form {
    FORM_PLAIN,
    /* An edge's row says how the load changes there, and a further column is that load. So a task
     * has two entries however long it is. Demands are over `demand_unit`. */
    FORM_DIFFERENCES,
};

/* In the candidates' arena. `cliques` counts only for mwisr. */
enum building matrix_build(struct matrix *matrix, const struct candidates *candidates,
                           const struct lists *cliques, enum form form, double demand_unit);

/* The same entries by rows, each with its columns rising. */
struct matrix_rows {
    int *starts, *column_of;
    double *entries;
};

/* Returns false if memory runs out. */
bool matrix_rows_of(const struct matrix *matrix, struct arena *arena, struct matrix_rows *rows);

#endif
