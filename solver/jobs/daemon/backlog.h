/* The daemon's dealings with the database: jobs leased but not begun, and runs not yet stored.
 * A commit costs as much as many small runs, so both move in groups. */
#ifndef SOLVER_JOBS_DAEMON_BACKLOG_H
#define SOLVER_JOBS_DAEMON_BACKLOG_H

#include "core/text.h"
#include "db/queue.h"
#include "solver/jobs/daemon/options.h"

struct backlog {
    struct queue queue;
    struct phrase owner, host, cpu;
    double lease_s;
    struct tally *tally;

    struct job *jobs;
    size_t next_job, job_count;
    struct run *runs;
    size_t run_count, run_capacity, placement_count;

    /* On the monotonic clock. */
    double claimed_at, committed_at, inspected_at;
    double overdue_since; /* since when the lock has been free for an overdue daemon to renew */
    size_t runs_since_claim;
};

/* The backlog must stay where it is. The caller frees it, also after a failure. */
bool backlog_init(struct backlog *backlog, struct db *db, const struct daemon_options *options,
                  struct tally *tally, struct error *error);

/* The next job to begin, or NULL. */
const struct job *backlog_take(struct backlog *backlog);

/* Keeps a judged run for the next commit, and takes it over. */
bool backlog_add(struct backlog *backlog, struct run *run, struct error *error);

bool backlog_is_empty(const struct backlog *backlog);

/* Does what is due, given how many workers are idle and busy: stores runs, renews and takes
 * leases, and frees the jobs of dead daemons. If the database is locked it leaves that for later.
 */
bool backlog_tend(struct backlog *backlog, size_t idle, size_t busy, struct error *error);

/* Stores the runs and puts back every other job that this daemon holds. Unless it `waits`, it
 * soon fails with ERROR_BUSY on a locked database. */
bool backlog_finish(struct backlog *backlog, bool waits, struct error *error);

void backlog_free(struct backlog *backlog);

/* The jobs that stand as running though their daemon has ended or let its lease run out, and that
 * the next daemon will free. `experiment` may be NULL for all. */
bool backlog_count_abandoned(struct db *db, const char *experiment, int64_t *count,
                             struct error *error);

#endif
