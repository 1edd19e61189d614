/* Local ratio on the tasks that need at most half their bottleneck. */
#ifndef SOLVER_PROBLEMS_UFP_SMALL_TASKS_H
#define SOLVER_PROBLEMS_UFP_SMALL_TASKS_H

#include "solver/base/task.h"
#include "solver/methods/selection/candidates.h"

/* Makes the task's candidates, and as its packing a choice of small tasks that is worth at least a
 * seventh of the best such choice. */
enum outcome choose_small_tasks(struct task *task, struct candidates *candidates, int64_t *value);

/* Sets the packing's tasks on the floor, as a solution of ufp has no heights. */
void lower_tasks(struct packing *packing);

#endif
