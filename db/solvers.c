#include "db/solvers.h"

#include "db/query.h"
#include "db/statement.h"
#include "sql/sql.h"

#include <stdio.h>

/* What stands in the way of a definition, as solver_obstacle numbers it. */
enum {
    OBSTACLE_NONE,
    OBSTACLE_FINISHED,
    OBSTACLE_UNFINISHED,
    OBSTACLE_IMPORTED, /* the name is that of imported packings */
};

bool db_solver_store(struct db *db, const char *name, enum problem problem,
                     const struct program_call *call, bool may_replace, struct error *error)
{
    const struct argument *arguments = ARGUMENTS(
        {":name", cell_text(name)}, {":problem", cell_text(problem_names[problem])},
        {":input", cell_text(call->input_format)}, {":output", cell_text(call->output_format)},
        {":wall_limit", cell_real(call->wall_s)}, {":command", cell_text(call->command)},
        {":cores", cell_integer(call->cores)}, {":parameters", cell_text(call->parameters)},
        {":files", cell_text(call->files)});
    int64_t obstacle = OBSTACLE_NONE;
    if (!db_integer(db, sql_solver_obstacle, arguments, &obstacle, error))
        return false;
    if (obstacle == OBSTACLE_IMPORTED)
        return FAIL(error, "\"%s\" has jobs under another definition; give this one a new name",
                    name);
    if (obstacle != OBSTACLE_NONE && !may_replace)
        return FAIL(error,
                    "\"%s\" has jobs under another definition; --replace makes this one its next "
                    "version",
                    name);
    if (obstacle == OBSTACLE_UNFINISHED)
        return FAIL(error,
                    "\"%s\" has unfinished jobs; let them end, or `packdb cancel --algorithm %s`",
                    name, name);
    return db_change(db, sql_solver_store, arguments, error);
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

void solver_call(const struct cell *row, struct program_call *call)
{
    *call = (struct program_call){
        .wall_s = row[SOLVER_WALL_LIMIT].type == CELL_REAL ? row[SOLVER_WALL_LIMIT].real : 0,
        .cores = row[SOLVER_CORES].integer,
    };
    (void)snprintf(call->command, sizeof call->command, "%s", text_of(row[SOLVER_COMMAND]));
    (void)snprintf(call->parameters, sizeof call->parameters, "%s",
                   text_of(row[SOLVER_PARAMETERS]));
    (void)snprintf(call->files, sizeof call->files, "%s", text_of(row[SOLVER_FILES]));
    (void)snprintf(call->input_format, sizeof call->input_format, "%s",
                   text_of(row[SOLVER_INPUT_FORMAT]));
    (void)snprintf(call->output_format, sizeof call->output_format, "%s",
                   text_of(row[SOLVER_OUTPUT_FORMAT]));
}

static bool read_call(void *call, const struct cell *row, struct error *error)
{
    (void)error;
    solver_call(row, call);
    return true;
}

bool db_solver_load(struct db *db, const char *name, enum problem problem,
                    struct program_call *call, struct error *error)
{
    *call = (struct program_call){0};
    return db_each(
        db, sql_solver_by_name,
        ARGUMENTS({":name", cell_text(name)}, {":problem", cell_text(problem_names[problem])}),
        read_call, call, error);
}

bool db_solver_of_job(struct db *db, int64_t job_id, struct program_call *call, struct error *error)
{
    *call = (struct program_call){0};
    return db_each(db, sql_solver_of_job, ARGUMENTS({":job", cell_integer(job_id)}), read_call,
                   call, error);
}
