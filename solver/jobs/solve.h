/* Runs one algorithm on one instance, in this process. */
#ifndef SOLVER_JOBS_SOLVE_H
#define SOLVER_JOBS_SOLVE_H

#include "solver/jobs/setting.h"

struct budget {
    int64_t steps;                           /* 0 for no limit */
    const volatile sig_atomic_t *time_is_up; /* NULL for no limit */
    const struct knowledge *known;           /* NULL for nothing */
    double time_s;                           /* after which time_is_up will be set; 0 for never */
};

/* Fills in the run's packing, which nobody has verified yet, its progress, and all of its claim but
 * the time and the memory. The caller frees the run. */
void solve(const struct instance *instance, const struct setting *setting, int64_t seed,
           struct budget budget, struct run *run);

#endif
