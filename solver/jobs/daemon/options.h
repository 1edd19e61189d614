/* What a daemon is asked to do, and its count of what it did. */
#ifndef SOLVER_JOBS_DAEMON_OPTIONS_H
#define SOLVER_JOBS_DAEMON_OPTIONS_H

#include "core/run.h"

#include <stdio.h>

struct tally {
    size_t runs;      /* stored */
    size_t failures;  /* of those, the ones without a packing */
    size_t dropped;   /* whose job was cancelled, or whose lease was lost */
    bool interrupted; /* by SIGINT, SIGTERM or SIGHUP */
};

struct daemon_options {
    size_t workers;
    bool drain;       /* end once no job is pending or running */
    bool chosen_only; /* see only the jobs that this connection submitted */
    double lease_s;
    /* Each may be NULL. The first is called a few times a second, the second for each run that is
     * invalid or crashed, the third for each bound that a run's packing has refuted. */
    void (*on_progress)(const struct tally *tally, int64_t jobs_left);
    void (*on_fault)(const struct run *run);
    void (*on_retraction)(const char *sentence);
    FILE *log; /* gets a line for each event; may be NULL */
};

#endif
