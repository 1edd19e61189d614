/* The engines that call Clp and Cbc. */
#ifndef SOLVER_METHODS_SELECTION_PROGRAMS_H
#define SOLVER_METHODS_SELECTION_PROGRAMS_H

#include "solver/methods/search/portfolio.h"

enum {
    PROGRAM_SHARE = 200,
    MOST_FOR_CLP_FIRST = 1000, /* past so many candidates, a first-order method is quicker */
};

/* Sets up the search's relaxation, and returns whether that was possible. */
bool start_relaxation(struct search *search);

/* Solves the linear program by Clp, if that is affordable. Returns whether the instance is small
 * enough to have a program at all. */
bool add_simplex(struct portfolio *portfolio, int64_t share);

/* Works on the integer program: the branch and bound proves, and Cbc proposes choices. */
void add_integer_program(struct portfolio *portfolio, int64_t share);

#endif
