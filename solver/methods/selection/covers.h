/* Lifted cover inequalities for the edges of ufp (Gu, Nemhauser and Savelsbergh 1998). Shares only
 * steer the choice of whole coefficients. An inequality's limit is the most that its left side can
 * be within the edge's capacity, by a table in integers, so every feasible choice keeps it. */
#ifndef SOLVER_METHODS_SELECTION_COVERS_H
#define SOLVER_METHODS_SELECTION_COVERS_H

#include "solver/methods/selection/node_program.h"

/* Makes a matrix, in the candidates' arena, of the program's first `lasting` rows, those of its
 * other rows that have a price, and inequalities that its shares break. Returns how many of these
 * are new, or -1 if memory runs out. */
int add_covers(const struct node_program *program, int lasting, struct matrix *tighter);

#endif
