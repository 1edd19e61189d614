/* A worker process as the supervisor sees it. */
#ifndef SOLVER_JOBS_DAEMON_CHILD_H
#define SOLVER_JOBS_DAEMON_CHILD_H

#include "core/program.h"
#include "core/run.h"

#include <sys/types.h>

/* Starts zeroed, with no process; one is started when there is a job for it. */
struct child {
    pid_t pid;
    int socket;
    int64_t job_id;     /* 0 while idle */
    bool is_outside;    /* the job is an outside program's */
    uint64_t workplace; /* that program's */
    struct instance instance;
    double started_at;
    double checked_at; /* when the job was last seen to be this daemon's */
};

/* Hands a job to an idle child, which takes over the instance. Fails only if no process can be
 * started; a fault of the process shows in child_collect. */
bool child_assign(struct child *child, const struct job *job, const struct program_call *call,
                  struct instance *instance, struct error *error);

/* For a busy child whose socket is readable: takes its answer, or makes a run of its death, and
 * judges that run. The caller frees the run. */
bool child_collect(struct child *child, struct run *run, struct error *error);

/* Ends the process, if there is one, and forgets its job. */
void child_stop(struct child *child);

#endif
