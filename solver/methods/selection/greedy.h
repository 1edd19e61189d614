/* Takes the candidates in one order, each if it fits. */
#ifndef SOLVER_METHODS_SELECTION_GREEDY_H
#define SOLVER_METHODS_SELECTION_GREEDY_H

#include "solver/base/task.h"
#include "solver/methods/selection/choice.h"

enum greed {
    GREED_DENSITY, /* profit over area */
    GREED_PROFIT,
    GREED_SIZE, /* the greatest height or demand */
};

/* Indexed by the greed; ends with NULL. */
extern const char *const greed_names[];

/* Tries every candidate in that order, with a step for each thousand. */
enum outcome choose_greedily(struct task *task, enum greed greed, struct choice *choice);

/* The same as an algorithm, whose one parameter is the greed. */
enum outcome solve_greedily(struct task *task);

#endif
