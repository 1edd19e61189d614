/* The steps that `run` shares with `submit` and `work`. */
#ifndef CLI_SOLVING_H
#define CLI_SOLVING_H

#include "cli/call.h"
#include "solver/jobs/daemon/daemon.h"
#include "solver/jobs/submit.h"

bool submission_options(struct call *call, struct submission *submission, struct error *error);

/* Submits, and says how many jobs that made. */
bool submit_and_say(struct db *db, const struct submission *submission,
                    const struct alias_list *aliases, struct error *error);

bool work_options(const struct call *call, struct daemon_options *options, struct error *error);

/* Runs the daemon with a progress line, and says how many runs it stored. */
bool work_and_say(struct db *db, const struct daemon_options *options, struct tally *tally,
                  struct error *error);

/* Solves the jobs that this connection has submitted, and fails if it is interrupted. */
bool work_through(struct db *db, struct daemon_options *options, struct error *error);

#endif
