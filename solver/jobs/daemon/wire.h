/* What the supervisor and a worker say to each other. Both are the same program, so structures
 * travel as they lie in memory. Each function returns false if the exchange broke off. */
#ifndef SOLVER_JOBS_DAEMON_WIRE_H
#define SOLVER_JOBS_DAEMON_WIRE_H

#include "core/program.h"
#include "core/run.h"

/* A worker's exit statuses, for faults that leave it no way to answer. */
enum {
    WORKER_NO_MEMORY = 70,
    WORKER_OVERRAN = 71,
};

/* A worker's first word. */
bool wire_send_ready(int socket);
bool wire_receive_ready(int socket);

bool wire_send_job(int socket, const struct job *job, const struct program_call *call,
                   const struct instance *instance);

/* The caller frees the instance, also after a failure. errno is ENOMEM if it did not fit. */
bool wire_receive_job(int socket, struct job *job, struct program_call *call,
                      struct instance *instance);

bool wire_send_run(int socket, const struct run *run);

/* Takes the claim, the structure, the progress and at most `most` placements. The caller frees the
 * run in any case. errno is ENOMEM if it did not fit. */
bool wire_receive_run(int socket, size_t most, struct run *run);

#endif
