#include "db/control.h"

#include "db/query.h"
#include "db/statement.h"
#include "sql/sql.h"

static bool change_jobs(struct db *db, struct job_filter filter, const char *statuses,
                        size_t *count, struct error *error)
{
    const struct argument *arguments = ARGUMENTS(
        {":experiment", cell_text(filter.experiment)}, {":suite", cell_text(filter.suite)},
        {":algorithm", cell_text(filter.algorithm)}, {":statuses", cell_text(statuses)});
    if (!db_begin(db, error))
        return false;
    const bool ok =
        db_change(db, sql_jobs_choose, arguments, error) &&
        (statuses == NULL || db_change(db, sql_runs_forget, arguments, error)) &&
        db_change(db, statuses == NULL ? sql_jobs_cancel : sql_jobs_retry, arguments, error);
    *count = (size_t)sqlite3_changes64(db->handle);
    return db_end(db, ok, error);
}

bool db_jobs_cancel(struct db *db, struct job_filter filter, size_t *count, struct error *error)
{
    return change_jobs(db, filter, NULL, count, error);
}

bool db_jobs_retry(struct db *db, struct job_filter filter, const char *statuses, size_t *count,
                   struct error *error)
{
    return change_jobs(db, filter, statuses, count, error);
}

static bool read_left(void *left, const struct cell *row, struct error *error)
{
    (void)error;
    *(struct work_left *)left = (struct work_left){row[0].integer, row[2].integer, row[1].real};
    return true;
}

bool db_work_left(struct db *db, const char *experiment, struct work_left *left,
                  struct error *error)
{
    return db_each(db, sql_work_left, ARGUMENTS({":experiment", cell_text(experiment)}), read_left,
                   left, error);
}

bool db_runs_to_replay(struct db *db, int64_t run_id, const char *experiment, struct table *table,
                       struct error *error)
{
    return db_query(
        db, sql_runs_to_replay,
        ARGUMENTS({":run", cell_integer(run_id)}, {":experiment", cell_text(experiment)}), table,
        error);
}
