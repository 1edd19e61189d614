/* Clp's simplex methods, with a crash caught. They return false after one, and the model may then
 * only be freed. */
#ifndef SOLVER_METHODS_LP_SIMPLEX_H
#define SOLVER_METHODS_LP_SIMPLEX_H

#include <stdbool.h>

enum {
    SIMPLEX_SOLVED = 0, /* values of Clp_status */
    SIMPLEX_STOPPED = 3,
};

bool simplex_primal(void *model);
bool simplex_dual(void *model, int most_pivots);

/* The model may be NULL. If Clp crashed on it, it is given up instead. */
void simplex_free(void *model);

#endif
