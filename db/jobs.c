#include "db/jobs.h"

#include "db/query.h"
#include "db/statement.h"
#include "sql/sql.h"

#include <stdio.h>

bool db_experiment_ensure(struct db *db, const char *name, int64_t *id, struct error *error)
{
    struct found found = {0};
    const bool ok = name_check(name, "experiment", error) &&
                    db_find_or_insert(db, sql_experiment_by_name, sql_experiment_insert,
                                      ARGUMENTS({":name", cell_text(name)}), &found, error);
    *id = found.id;
    return ok;
}

bool db_method_ensure(struct db *db, enum problem problem, const struct method *method,
                      const char *label, int64_t *id, struct error *error)
{
    return db_method_version_ensure(db, problem, method, label, 1, id, error);
}

bool db_method_version_ensure(struct db *db, enum problem problem, const struct method *method,
                              const char *label, int64_t version, int64_t *id, struct error *error)
{
    const struct argument *arguments = ARGUMENTS(
        {":problem", cell_text(problem_names[problem])},
        {":algorithm", cell_text(method->algorithm)}, {":params", cell_text(method->params)},
        {":label", cell_text(label)}, {":version", cell_integer(version)});
    struct found found = {0};
    const bool ok =
        db_find_or_insert(db, sql_method_by_content, sql_method_insert, arguments, &found, error);
    *id = found.id;
    return ok;
}

bool db_entry_ensure(struct db *db, int64_t experiment_id, int64_t alias_id, struct error *error)
{
    const struct argument *arguments =
        ARGUMENTS({":experiment", cell_integer(experiment_id)}, {":alias", cell_integer(alias_id)});
    return db_change(db, sql_entry_insert, arguments, error);
}

static bool find_or_insert_job(struct db *db, const struct argument *arguments, int64_t method_id,
                               struct found *job, struct error *error)
{
    job->is_new = false;
    if (!db_integer(db, sql_job_by_content, arguments, &job->id, error))
        return false;
    return job->id != 0 ||
           (db_find_or_insert(db, sql_job_of_other_version, sql_job_insert, arguments, job,
                              error) &&
            (job->is_new || db_change(db, sql_job_move,
                                      ARGUMENTS({":job", cell_integer(job->id)},
                                                {":method", cell_integer(method_id)}),
                                      error)));
}

bool db_job_ensure(struct db *db, const struct job_request *request, int64_t *id,
                   enum job_novelty *novelty, struct error *error)
{
    const struct argument *arguments = ARGUMENTS(
        {":instance", cell_integer(request->alias->instance_id)},
        {":experiment", cell_integer(request->experiment_id)},
        {":method", cell_integer(request->method_id)}, {":seed", cell_integer(request->seed)},
        {":time_limit", cell_real(request->limits.time_s)},
        {":step_limit", cell_integer(request->limits.steps)},
        {":memory_limit", cell_integer(request->limits.memory_mb)},
        {":alias", cell_integer(request->alias->id)});
    struct found job;
    if (!find_or_insert_job(db, arguments, request->method_id, &job, error) ||
        !db_change(db, sql_job_choose, ARGUMENTS({":job", cell_integer(job.id)}), error))
        return false;
    *id = job.id;
    *novelty = job.is_new ? JOB_NEW : JOB_KNOWN;
    if (sqlite3_changes(db->handle) == 0)
        *novelty = JOB_REPEATED;
    const struct argument *change =
        ARGUMENTS({":job", cell_integer(job.id)},
                  {":priority", cell_integer(request->priority != NULL ? *request->priority : 0)});
    if (*novelty == JOB_KNOWN && !db_change(db, sql_job_revive, change, error))
        return false;
    if (*novelty == JOB_KNOWN && sqlite3_changes(db->handle) > 0)
        *novelty = JOB_NEW;
    return request->priority == NULL || db_change(db, sql_job_rank, change, error);
}

bool db_job_close(struct db *db, int64_t job_id, struct error *error)
{
    return db_change(db, sql_job_close, ARGUMENTS({":job", cell_integer(job_id)}), error);
}

bool db_job_solution(struct db *db, int64_t job_id, int64_t *run_id, struct hash *hash,
                     struct error *error)
{
    struct table found;
    const bool ok =
        db_query(db, sql_job_solution, ARGUMENTS({":job", cell_integer(job_id)}), &found, error);
    const bool exists = ok && table_rows(&found) > 0;
    *run_id = exists ? table_row(&found, 0)[0].integer : 0;
    (void)snprintf(hash->hex, sizeof hash->hex, "%s",
                   exists ? text_of(table_row(&found, 0)[1]) : "");
    table_free(&found);
    return ok;
}

static bool read_text(void *context, const struct cell *row, struct error *error)
{
    struct text *text = context;
    text_format(text, "%s", text_of(row[0]));
    return !text->failed || FAIL_MEMORY(error);
}

bool db_chosen_jobs(struct db *db, struct text *json, struct error *error)
{
    return db_each(db, sql_chosen_jobs, NULL, read_text, json, error);
}
