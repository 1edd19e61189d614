/* The searches keep heights below 2^31, which a strip with many decimal places can pass. */
#ifndef SOLVER_PROBLEMS_STRIP_COARSE_H
#define SOLVER_PROBLEMS_STRIP_COARSE_H

#include "solver/base/task.h"

/* Runs the search: on a strip that is too high, with its lengths rounded to a power of ten so that
 * the packing still fits. The task's remark then says so, and nothing is proven. */
enum outcome strip_search_within_range(struct task *task,
                                       enum outcome (*search)(struct task *task));

#endif
