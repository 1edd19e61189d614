/* Runs one program within limits that cover all its children, and leaves none of them behind. */
#ifndef SOLVER_JOBS_OUTSIDE_WATCHDOG_H
#define SOLVER_JOBS_OUTSIDE_WATCHDOG_H

#include "core/run.h"

#include <sched.h>

struct launch {
    char *const *arguments;
    const char *folder;
    const char *input, *output; /* paths for the standard two, or NULL */
    const cpu_set_t *cores;     /* NULL for all */
    double cpu_s, wall_s;
    int64_t memory_mb; /* 0 for no limit */
    int lifeline;      /* a socket; when its other end closes, the program is killed */
};

enum ending {
    ENDED_ITSELF,
    ENDED_FOR_TIME,
    ENDED_FOR_MEMORY,
    ENDED_FOR_LIFELINE,
    ENDED_UNSTARTED,
};

/* Sets the wait status, and the claim's measurements and tail. The calling process becomes the head
 * of a session, and must have no other children. */
enum ending watch_program(const struct launch *launch, int *status, struct claim *claim);

#endif
