/* The outside programs that a file knows. Writers need an open transaction. */
#ifndef DB_SOLVERS_H
#define DB_SOLVERS_H

#include "core/problem.h"
#include "core/program.h"
#include "core/table.h"
#include "db/db.h"

/* Adds or replaces it. One that has jobs is changed only if `may_replace`, and only once they have
 * ended, as each has the parameters of the definition that it was submitted under. */
bool db_solver_store(struct db *db, const char *name, enum problem problem,
                     const struct program_call *call, bool may_replace, struct error *error);

bool db_solver_remove(struct db *db, const char *name, struct error *error);

enum {
    SOLVER_NAME,
    SOLVER_PROBLEM,
    SOLVER_INPUT_FORMAT,
    SOLVER_OUTPUT_FORMAT,
    SOLVER_WALL_LIMIT,
    SOLVER_COMMAND,
    SOLVER_CORES,
    SOLVER_PARAMETERS,
    SOLVER_FILES,
};

/* All, or those of one name. The caller frees the table in any case. */
bool db_solvers(struct db *db, const char *name, struct table *table, struct error *error);

/* From a row of that table. */
void solver_call(const struct cell *row, struct program_call *call);

bool db_solver_load(struct db *db, const char *name, enum problem problem,
                    struct program_call *call, struct error *error);

/* The call's command is empty if the job's algorithm is no outside program. */
bool db_solver_of_job(struct db *db, int64_t job_id, struct program_call *call,
                      struct error *error);

#endif
