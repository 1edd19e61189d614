/* The integer program of mwisr or ufp, and the choices that Cbc proposes for it. Cbc works to
 * tolerances and has called false optima proven, so no bound rests on its word. */
#ifndef SOLVER_METHODS_SELECTION_INTEGER_PROGRAM_H
#define SOLVER_METHODS_SELECTION_INTEGER_PROGRAM_H

#include "solver/methods/selection/choice.h"
#include "solver/methods/selection/matrix.h"

/* `conflicts` counts only for mwisr. Two rectangles in conflict share a row. */
enum building integer_program_build(struct matrix *matrix, const struct candidates *candidates,
                                    const struct lists *conflicts,
                                    const volatile sig_atomic_t *stop);

struct attempt {
    int64_t to_beat;
    int nodes;
    double seconds; /* 0 for no limit */
};

enum proposing {
    PROPOSING_DONE, /* Cbc believes that there is nothing better */
    PROPOSING_OUT_OF_NODES,
    PROPOSING_CUT_SHORT, /* by the clock or a crash, so the choice would not repeat */
};

/* Replaces the choice by the best that Cbc finds, which may be none. */
enum proposing integer_program_propose(const struct matrix *matrix, struct attempt attempt,
                                       struct choice *choice);

#endif
