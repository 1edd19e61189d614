/* The knapsack by area alone, to within a factor (Ibarra and Kim). */
#ifndef SOLVER_PROBLEMS_KNAPSACK_AREA_KNAPSACK_H
#define SOLVER_PROBLEMS_KNAPSACK_AREA_KNAPSACK_H

#include "solver/base/pieces.h"

/* Narrows the pieces to some that have at most the box's area, and at least 1 - 1 / parts of the
 * most profit that such a set can have. Each must fit the box. */
enum outcome choose_by_area(struct task *task, int64_t parts, struct pieces *pieces);

#endif
