/* One pass over the pieces, each to its best maximal empty rectangle. */
#ifndef SOLVER_METHODS_CONSTRUCTIONS_MAXRECTS_H
#define SOLVER_METHODS_CONSTRUCTIONS_MAXRECTS_H

#include "solver/base/pieces.h"
#include "solver/base/spaces.h"

/* Takes the required pieces first, and within that follows the order. A piece that fits nowhere
 * opens a new bin or, in a knapsack, is left out. With `try_turning`, an instance that allows
 * rotation has each piece tried both ways. One step is one piece. */
enum outcome maxrects_pack(struct task *task, enum order order, enum fit_rule rule,
                           bool try_turning);

/* The same for pieces that are in order already. Both build around what the task's packing holds,
 * all of which must be in its first bin. */
enum outcome maxrects_place(struct task *task, struct pieces pieces, enum fit_rule rule,
                            bool try_turning);

#endif
