/* The linear program of the candidates, solved by Clp a few pivots at a time. */
#ifndef SOLVER_METHODS_SELECTION_RELAXATION_H
#define SOLVER_METHODS_SELECTION_RELAXATION_H

#include "core/text.h"
#include "solver/methods/selection/lagrangian.h"
#include "solver/methods/selection/matrix.h"

struct relaxation {
    const struct candidates *candidates;
    struct matrix matrix;
    void *model;
    double profit_unit, demand_unit;
    int128 *prices; /* scratch */
    struct lagrangian sum;
    int enough_bits; /* finer prices would gain next to nothing */

    /* What gave the bound. */
    int128 *best_prices; /* by clique or edge */
    int best_bits;

    /* As of the last advance. */
    bool is_over, is_solved;
    int64_t bound;       /* a proof at any stage */
    const double *share; /* by candidate: the solution */
};

/* `conflicts` counts only for mwisr. The caller frees the relaxation in any case. */
enum building relaxation_init(struct relaxation *relaxation, const struct candidates *candidates,
                              const struct lists *conflicts, const volatile sig_atomic_t *stop);

/* The same on given cliques. */
enum building relaxation_init_on(struct relaxation *relaxation, const struct candidates *candidates,
                                 const struct lists *cliques);

/* Returns the work done, in a search's units. */
int64_t relaxation_advance(struct relaxation *relaxation);

/* Cuts short any advance that is still going after so much CPU time from now. */
void relaxation_limit(struct relaxation *relaxation, double seconds);

/* Tightens the bound by any duals of the rows, from Clp or elsewhere. */
void relaxation_prove(struct relaxation *relaxation, const double *duals);

/* Writes the certificate of the bound. */
void relaxation_write(const struct relaxation *relaxation, struct text *certificate);

/* Clp's prices, by clique or edge, and its shares, by candidate, as of the last advance. */
void relaxation_copy(const struct relaxation *relaxation, double *prices, double *shares);

void relaxation_free(struct relaxation *relaxation);

#endif
