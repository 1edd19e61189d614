/* The supervisor: it owns the connection, feeds the workers and judges what they return. */
#ifndef SOLVER_JOBS_DAEMON_DAEMON_H
#define SOLVER_JOBS_DAEMON_DAEMON_H

#include "db/db.h"
#include "solver/jobs/daemon/options.h"

/* Works until drained, or until SIGINT, SIGTERM or SIGHUP, and puts back the jobs that it did not
 * finish. See worker.h for what it asks of the program's main. */
bool daemon_run(struct db *db, const struct daemon_options *options, struct tally *tally,
                struct error *error);

#endif
