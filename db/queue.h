/* The job queue as a daemon sees it. Writers need an open transaction. */
#ifndef DB_QUEUE_H
#define DB_QUEUE_H

#include "core/run.h"
#include "core/table.h"
#include "db/db.h"

struct queue {
    struct db *db;
    const char *owner; /* names this daemon, and no other ever */
    bool chosen_only;  /* takes only the jobs that this connection submitted */
};

struct queue_state {
    bool has_pending, has_running;
};

bool db_queue_peek(const struct queue *queue, struct queue_state *state, struct error *error);

/* Pending and running jobs. */
bool db_queue_length(const struct queue *queue, int64_t *length, struct error *error);

/* Leases up to `most` pending jobs until a Unix time, and writes them to `jobs`. */
bool db_queue_claim(const struct queue *queue, double until, struct job *jobs, size_t most,
                    size_t *count, struct error *error);

bool db_queue_renew(const struct queue *queue, double until, struct error *error);

/* Whether the job is still this daemon's: neither cancelled nor taken over. */
bool db_queue_holds(const struct queue *queue, int64_t job_id, bool *holds, struct error *error);

/* Puts one job back, if this daemon still holds it. */
bool db_queue_release(const struct queue *queue, int64_t job_id, struct error *error);

/* Puts back the jobs of any daemon whose leases end before a Unix time, which may be infinite. */
bool db_queue_revoke(const struct queue *queue, const char *owner, double ending_before,
                     struct error *error);

enum {
    HOLDER_OWNER,
    HOLDER_EARLIEST_END,
    HOLDER_JOBS,
};

/* The other daemons that hold jobs, of one experiment unless that is NULL. */
bool db_queue_others(const struct queue *queue, const char *experiment, struct table *others,
                     struct error *error);

/* Ends the run's job and stores the run, under the version that made it. Nothing is stored if the
 * lease was lost, or if that version has done the same job before. */
bool db_queue_finish(const struct queue *queue, const struct run *run, int64_t environment_id,
                     bool *stored, struct error *error);

#endif
