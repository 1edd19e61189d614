/* A puzzle seen along one axis. Each tile keeps its length there, and across it only adds its
 * thickness to a load, which must nowhere pass the box's other side. Every packing gives such a
 * schedule, and for small puzzles nearly every schedule gives a packing (Clautiaux et al. 2007). */
#ifndef SOLVER_OPINION_PROJECTION_H
#define SOLVER_OPINION_PROJECTION_H

#include "solver/opinion/notebook.h"
#include "solver/opinion/puzzle.h"

/* The tiles' area must be within the box's. After ANSWER_YES the spots are set, but only along the
 * axis. `dead_ends` may be kept for another try at the same puzzle and axis. */
enum answer projection_solve(struct inquiry *inquiry, const struct puzzle *puzzle, int axis,
                             int64_t patience, struct notebook *dead_ends, struct spot *spots);

#endif
