/* The bound of a node of the branch and bound. Clp suggests a price for each row. The bound is the
 * profit that is fixed in, the room left at those prices, and what each open candidate gains after
 * paying for its room, if it gains. That holds for any prices, and it is summed in integers. */
#ifndef SOLVER_METHODS_SELECTION_NODE_PROGRAM_H
#define SOLVER_METHODS_SELECTION_NODE_PROGRAM_H

#include "solver/methods/selection/fixing.h"

enum {
    PRICE_BITS = 50 /* prices, gains and totals are in units of 2^-50 of profit */
};

struct node_program {
    const struct candidates *candidates;
    const struct fixing *fixing;
    void *model;
    double profit_unit;
    double *lower, *upper; /* by candidate */
    int128 *prices;        /* by row */

    /* As of the last solve. */
    bool is_stopped; /* more pivots would give better prices */
    int128 total;
    int128 *gain;  /* by open candidate */
    double *share; /* by candidate; only a guide */
};

/* In the candidates' arena. Returns false if memory runs out. The caller frees it in any case. */
bool node_program_init(struct node_program *program, const struct candidates *candidates,
                       const struct fixing *fixing);
void node_program_free(struct node_program *program);

/* Bounds the node that the fixing now stands at. Returns the work done, or -1 if Clp crashed. */
int64_t node_program_solve(struct node_program *program, int most_pivots);

/* A basis of the simplex method, from which a later solve may start. */
size_t node_program_basis_size(const struct node_program *program);
void node_program_save(const struct node_program *program, unsigned char *basis);
void node_program_restore(struct node_program *program, const unsigned char *basis);

#endif
