/* The steps of Chambolle and Pock's primal-dual method, restarted from its means. It gives good
 * dual prices long before the simplex method has the best. The caller multiplies by the matrix. */
#ifndef SOLVER_METHODS_LP_PRIMAL_DUAL_H
#define SOLVER_METHODS_LP_PRIMAL_DUAL_H

#include "core/integers.h"
#include "core/memory.h"

/* Primal values or dual prices, none negative. */
struct variables {
    double *value;
    double *stride; /* for the caller to set: the length of a step for a slope of 1 */
    double *sum;    /* of the values since the last restart */
    size_t count;
};

/* All zero. Returns false if memory runs out. */
bool variables_init(struct variables *variables, size_t count, struct arena *arena);

/* Takes one projected step. Returns the value extrapolated by that step again, which is what the
 * other side of the method must see. */
static inline double variable_move(const struct variables *variables, size_t index, double step,
                                   double most)
{
    const double before = variables->value[index];
    const double not_below = before + step < 0 ? 0 : before + step;
    const double after = not_below > most ? most : not_below;
    variables->value[index] = after;
    variables->sum[index] += after;
    return 2 * after - before;
}

/* The same, by the variable's stride. */
static inline double variable_climb(const struct variables *variables, size_t index, double slope,
                                    double most)
{
    return variable_move(variables, index, variables->stride[index] * slope, most);
}

/* Sets each variable to its mean over that many iterations. */
void variables_restart(const struct variables *variables, int64_t iterations);

#endif
