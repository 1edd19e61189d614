/* Gives each pinned program cores that no other pinned program of packdb's has, on the whole host.
 */
#ifndef SOLVER_JOBS_PROCESS_CORES_H
#define SOLVER_JOBS_PROCESS_CORES_H

#include <sched.h>
#include <stdbool.h>

/* Starts zeroed. */
struct cores {
    cpu_set_t set;
    int claims[CPU_SETSIZE];
    size_t count;
};

/* Takes that many of the cores that this process may use, or none if too few are free. */
bool cores_take(struct cores *cores, size_t wanted);

void cores_release(struct cores *cores);

#endif
