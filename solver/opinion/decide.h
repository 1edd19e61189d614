/* Decides a puzzle of at most MOST_TILES, in a box with sides up to MAX_LENGTH. */
#ifndef SOLVER_OPINION_DECIDE_H
#define SOLVER_OPINION_DECIDE_H

#include "solver/opinion/puzzle.h"

/* A short try. True only if the tiles surely do not fit. */
bool puzzle_is_soon_refuted(struct inquiry *inquiry, const struct puzzle *puzzle);

/* Goes on until it knows or meets a limit. After ANSWER_YES each tile has its spot. */
enum answer puzzle_solve(struct inquiry *inquiry, const struct puzzle *puzzle, struct spot *spots);

#endif
