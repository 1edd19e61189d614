/* What a knapsack algorithm's packing amounts to, given the required copies. */
#ifndef SOLVER_PROBLEMS_KNAPSACK_OUTCOME_H
#define SOLVER_PROBLEMS_KNAPSACK_OUTCOME_H

#include "solver/base/task.h"

/* OUTCOME_PACKED if the packing has every required copy. */
enum outcome check_required(const struct instance *instance, const struct packing *packing,
                            enum outcome if_missing);

/* A knapsack algorithm that was stopped has a packing all the same, if it has placed something and
 * every required copy is among that. */
enum outcome knapsack_outcome(struct task *task, enum outcome outcome);

#endif
