#include "db/queue.h"

#include "db/query.h"
#include "db/runs.h"
#include "db/statement.h"
#include "db/versions.h"
#include "sql/sql.h"

#include <stdio.h>

static bool read_state(void *state, const struct cell *row, struct error *error)
{
    (void)error;
    *(struct queue_state *)state = (struct queue_state){row[0].integer != 0, row[1].integer != 0};
    return true;
}

bool db_queue_peek(const struct queue *queue, struct queue_state *state, struct error *error)
{
    return db_each(queue->db, sql_queue_peek,
                   ARGUMENTS({":chosen_only", cell_integer(queue->chosen_only)}), read_state, state,
                   error);
}

bool db_queue_length(const struct queue *queue, int64_t *length, struct error *error)
{
    return db_integer(queue->db, sql_queue_length,
                      ARGUMENTS({":chosen_only", cell_integer(queue->chosen_only)}), length, error);
}

static bool read_job(void *next, const struct cell *row, struct error *error)
{
    (void)error;
    struct job *job = (*(struct job **)next)++;
    *job = (struct job){
        .id = row[0].integer,
        .instance_id = row[1].integer,
        .seed = row[4].integer,
        .limits = {.time_s = row[5].real, .steps = row[6].integer, .memory_mb = row[7].integer},
    };
    (void)snprintf(job->method.algorithm, sizeof job->method.algorithm, "%s", text_of(row[2]));
    (void)snprintf(job->method.params, sizeof job->method.params, "%s", text_of(row[3]));
    return true;
}

/* Runs a statement on this daemon's leases; it takes the arguments that it needs. */
static bool change_lease(const struct queue *queue, const char *sql, int64_t job_id, double until,
                         struct error *error)
{
    return db_change(queue->db, sql,
                     ARGUMENTS({":owner", cell_text(queue->owner)}, {":until", cell_real(until)},
                               {":job", cell_integer(job_id)}),
                     error);
}

bool db_queue_claim(const struct queue *queue, double until, struct job *jobs, size_t most,
                    size_t *count, struct error *error)
{
    const struct argument *arguments = ARGUMENTS({":chosen_only", cell_integer(queue->chosen_only)},
                                                 {":most", cell_integer((int64_t)most)});
    struct job *end = jobs;
    bool ok = db_each(queue->db, sql_queue_front, arguments, read_job, &end, error);
    for (const struct job *job = jobs; ok && job < end; job++)
        ok = change_lease(queue, sql_job_lease, job->id, until, error);
    *count = (size_t)(end - jobs);
    return ok;
}

bool db_queue_renew(const struct queue *queue, double until, struct error *error)
{
    return change_lease(queue, sql_leases_renew, 0, until, error);
}

bool db_queue_holds(const struct queue *queue, int64_t job_id, bool *holds, struct error *error)
{
    int64_t found = 0;
    const bool ok =
        db_integer(queue->db, sql_job_is_held,
                   ARGUMENTS({":owner", cell_text(queue->owner)}, {":job", cell_integer(job_id)}),
                   &found, error);
    *holds = found != 0;
    return ok;
}

bool db_queue_release(const struct queue *queue, int64_t job_id, struct error *error)
{
    return change_lease(queue, sql_job_release, job_id, 0, error);
}

bool db_queue_revoke(const struct queue *queue, const char *owner, double ending_before,
                     struct error *error)
{
    return db_change(
        queue->db, sql_leases_release,
        ARGUMENTS({":owner", cell_text(owner)}, {":ending_before", cell_real(ending_before)}),
        error);
}

bool db_queue_others(const struct queue *queue, const char *experiment, struct table *others,
                     struct error *error)
{
    return db_query(
        queue->db, sql_leases_of_others,
        ARGUMENTS({":owner", cell_text(queue->owner)}, {":experiment", cell_text(experiment)}),
        others, error);
}

bool db_queue_finish(const struct queue *queue, const struct run *run, int64_t environment_id,
                     bool *stored, struct error *error)
{
    if (!change_lease(queue, sql_job_finish, run->job_id, 0, error))
        return false;
    *stored = sqlite3_changes(queue->db->handle) > 0;
    if (*stored && !db_job_follow_run(queue->db, run, stored, error))
        return false;
    int64_t run_id = 0;
    return !*stored || db_run_insert(queue->db, run, environment_id, &run_id, error);
}
