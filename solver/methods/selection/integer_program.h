/* The integer program of mwisr or ufp, through Cbc. */
#ifndef SOLVER_METHODS_SELECTION_INTEGER_PROGRAM_H
#define SOLVER_METHODS_SELECTION_INTEGER_PROGRAM_H

#include "solver/methods/selection/choice.h"
#include "solver/methods/selection/matrix.h"

/* `conflicts` counts only for mwisr. */
enum building integer_program_build(struct matrix *matrix, const struct candidates *candidates,
                                    const struct lists *conflicts,
                                    const volatile sig_atomic_t *stop);

struct attempt {
    int64_t to_beat;
    int nodes;
    double seconds; /* 0 for no limit */
};

enum branching {
    BRANCHING_PROVEN,    /* nothing beats both `to_beat` and the choice */
    BRANCHING_UNTRUSTED, /* Cbc says so, but the numbers are too large for its tolerances */
    BRANCHING_OUT_OF_NODES,
    BRANCHING_CUT_SHORT, /* by the clock or a fault, so the choice would not repeat */
};

/* Replaces the choice by the best that Cbc finds, which may be none. */
enum branching integer_program_solve(const struct matrix *matrix, struct attempt attempt,
                                     struct choice *choice);

#endif
