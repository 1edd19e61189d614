/* A node of the branch and bound: which candidates are fixed in or out of the choice. Whatever no
 * longer fits beside those that are in is fixed out at once. So those that are in always form a
 * feasible choice, and any one open candidate could join them. */
#ifndef SOLVER_METHODS_SELECTION_FIXING_H
#define SOLVER_METHODS_SELECTION_FIXING_H

#include "solver/methods/selection/matrix.h"

enum fate {
    FATE_OPEN,
    FATE_OUT,
    FATE_IN,
};

struct fixing {
    const struct matrix *matrix; /* in the plain form, with whole entries and limits */
    struct matrix_rows rows;
    uint8_t *fate;   /* by candidate */
    int64_t *room;   /* by row: what those that are in leave of it */
    uint32_t *trail; /* the fixed candidates, the latest last */
    size_t count;
};

/* Starts with all open. Returns false if memory runs out. */
bool fixing_init(struct fixing *fixing, const struct matrix *matrix, struct arena *arena);

/* The candidate must be open. */
void fixing_set(struct fixing *fixing, size_t candidate, enum fate fate);

/* Opens all but the first `count` of the trail. */
void fixing_undo(struct fixing *fixing, size_t count);

#endif
