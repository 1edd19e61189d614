/* The inside of a worker process. It never opens the database. */
#ifndef SOLVER_JOBS_DAEMON_WORKER_H
#define SOLVER_JOBS_DAEMON_WORKER_H

#include "solver/base/algorithm.h"
#include "solver/jobs/outside/outside.h"

/* The daemon starts the running program anew with this as its one argument. The program's main
 * must answer that by returning worker_main. */
#define WORKER_ARGUMENT "--be-a-worker"

/* Solves the jobs that come on standard input, a socket, until that closes. `known` ends with
 * NULL. Returns an exit status. */
int worker_main(const struct algorithm *const *known, const struct translator *translator);

#endif
