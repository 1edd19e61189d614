#include "db/repackings.h"

#include "core/verify.h"
#include "db/statement.h"
#include "sql/sql.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

bool db_repacking_insert(struct db *db, int64_t run_id, int64_t source_run_id, struct error *error)
{
    const struct argument *arguments =
        ARGUMENTS({":run", cell_integer(run_id)}, {":source", cell_integer(source_run_id)});
    return db_change(db, sql_repacking_insert, arguments, error) &&
           (sqlite3_changes(db->handle) > 0 ||
            FAIL(error, "run %" PRId64 " has just been removed", source_run_id));
}

bool db_experiment_has_solving(struct db *db, int64_t experiment_id, bool *has, struct error *error)
{
    int64_t found = 0;
    const bool ok =
        db_integer(db, sql_experiment_has_solving,
                   ARGUMENTS({":experiment", cell_integer(experiment_id)}), &found, error);
    *has = found != 0;
    return ok;
}

struct source_ids {
    int64_t packing, run;
};

static bool read_ids(void *ids, const struct cell *row, struct error *error)
{
    (void)error;
    *(struct source_ids *)ids = (struct source_ids){row[0].integer, row[1].integer};
    return true;
}

/* Puts another packing of its instance into a solution, which is then no run's. */
static bool replace_packing(struct db *db, int64_t packing_id, struct solution *solution,
                            struct error *error)
{
    packing_free(&solution->packing);
    structure_free(&solution->structure);
    free(solution->rows);
    solution->rows = NULL;
    solution->run_id = 0;
    (void)snprintf(solution->method, sizeof solution->method, "a run that is not in this file");
    if (!db_packing_load(db, packing_id, &solution->packing, error) ||
        !verify(&solution->instance, &solution->packing, &solution->value, error))
        return false;
    solution->rows = labels_assign(&solution->labels, &solution->instance, &solution->packing);
    return solution->rows != NULL || FAIL_MEMORY(error);
}

bool db_source_load(struct db *db, int64_t run_id, struct solution *source, bool *found,
                    struct error *error)
{
    *source = (struct solution){0};
    struct source_ids ids = {0};
    const bool ok = db_each(db, sql_repacking_source, ARGUMENTS({":run", cell_integer(run_id)}),
                            read_ids, &ids, error);
    *found = ids.packing != 0;
    if (!ok || !*found)
        return ok;
    if (ids.run != 0)
        return db_solution_load(db, ids.run, source, error);
    return db_solution_load(db, run_id, source, error) &&
           replace_packing(db, ids.packing, source, error);
}
