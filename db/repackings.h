/* Runs that a lemma made from another run's packing. Writers need an open transaction. */
#ifndef DB_REPACKINGS_H
#define DB_REPACKINGS_H

#include "db/runs.h"

bool db_repacking_insert(struct db *db, int64_t run_id, int64_t source_run_id, struct error *error);

/* Whether the experiment has any job but those of such runs. */
bool db_experiment_has_solving(struct db *db, int64_t experiment_id, bool *has,
                               struct error *error);

/* What the run was made from, as db_solution_load gives it. Its run_id is 0 if the file has only
 * the packing, and `*found` is false if no lemma made the run. The caller frees it in any case. */
bool db_source_load(struct db *db, int64_t run_id, struct solution *source, bool *found,
                    struct error *error);

#endif
