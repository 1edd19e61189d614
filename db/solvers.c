#include "db/solvers.h"

#include "db/query.h"
#include "db/statement.h"
#include "sql/sql.h"

#include <stdio.h>

bool db_solver_store(struct db *db, const char *name, enum problem problem,
                     const struct program_call *call, struct error *error)
{
    const struct argument *arguments = ARGUMENTS(
        {":name", cell_text(name)}, {":problem", cell_text(problem_names[problem])},
        {":input", cell_text(call->input_format)}, {":output", cell_text(call->output_format)},
        {":wall_limit", cell_real(call->wall_s)}, {":command", cell_text(call->command)});
    int64_t is_taken = 0;
    return db_integer(db, sql_solver_name_is_taken, arguments, &is_taken, error) &&
           (!is_taken ||
            FAIL(error, "\"%s\" has jobs under another definition; give this one a new name",
                 name)) &&
           db_change(db, sql_solver_store, arguments, error);
}

bool db_solver_remove(struct db *db, const char *name, struct error *error)
{
    return db_change(db, sql_solver_remove, ARGUMENTS({":name", cell_text(name)}), error) &&
           (sqlite3_changes(db->handle) > 0 ||
            FAIL(error, "there is no solver \"%s\" without jobs", name));
}

bool db_solvers(struct db *db, const char *name, struct table *table, struct error *error)
{
    return db_query(db, sql_solvers, ARGUMENTS({":name", cell_text(name)}), table, error);
}

static bool read_call(void *context, const struct cell *row, struct error *error)
{
    (void)error;
    struct program_call *call = context;
    (void)snprintf(call->command, sizeof call->command, "%s", text_of(row[0]));
    (void)snprintf(call->input_format, sizeof call->input_format, "%s", text_of(row[1]));
    (void)snprintf(call->output_format, sizeof call->output_format, "%s", text_of(row[2]));
    call->wall_s = row[3].real;
    return true;
}

bool db_solver_of_job(struct db *db, int64_t job_id, struct program_call *call, struct error *error)
{
    *call = (struct program_call){0};
    return db_each(db, sql_solver_of_job, ARGUMENTS({":job", cell_integer(job_id)}), read_call,
                   call, error);
}
