/* Experiments and the jobs submitted to them. Writers need an open transaction. */
#ifndef DB_JOBS_H
#define DB_JOBS_H

#include "core/run.h"
#include "core/text.h"
#include "db/names.h"

/* These give the id of a row that they make unless it exists. */
bool db_experiment_ensure(struct db *db, const char *name, int64_t *id, struct error *error);
bool db_method_ensure(struct db *db, enum problem problem, const struct method *method,
                      const char *label, int64_t *id, struct error *error);

/* As db_method_ensure, which means version 1. */
bool db_method_version_ensure(struct db *db, enum problem problem, const struct method *method,
                              const char *label, int64_t version, int64_t *id, struct error *error);

/* Notes that this name was submitted to the experiment. */
bool db_entry_ensure(struct db *db, int64_t experiment_id, int64_t alias_id, struct error *error);

struct job_request {
    int64_t experiment_id;
    const struct alias *alias;
    int64_t method_id;
    int64_t seed;
    struct limits limits;
    const int64_t *priority; /* NULL leaves it as it is */
};

enum job_novelty {
    JOB_NEW,
    JOB_KNOWN,    /* the database had it */
    JOB_REPEATED, /* this connection has asked for it before */
};

/* Queues the job unless it exists and is not cancelled. One that waits under another version is
 * taken over. Either way it joins the connection's chosen jobs. */
bool db_job_ensure(struct db *db, const struct job_request *request, int64_t *id,
                   enum job_novelty *novelty, struct error *error);

/* Ends a job that no daemon has had, because its run comes from outside. */
bool db_job_close(struct db *db, int64_t job_id, struct error *error);

/* The job's run, or 0, and the hash of its packing, or an empty one. */
bool db_job_solution(struct db *db, int64_t job_id, int64_t *run_id, struct hash *hash,
                     struct error *error);

/* Adds the ids of the chosen jobs to `json`, as an array. */
bool db_chosen_jobs(struct db *db, struct text *json, struct error *error);

#endif
