/* The versions of algorithms and outside solvers. Writers need an open transaction. */
#ifndef DB_VERSIONS_H
#define DB_VERSIONS_H

#include "core/run.h"
#include "core/text.h"
#include "db/db.h"

struct version {
    const char *algorithm;
    enum problem problem;
    int64_t number;
};

/* Sets the number of an outside solver's version: the next one if it is new here, and the latest if
 * the identity has no digest. */
bool db_version_ensure(struct db *db, const struct program_identity *identity,
                       struct version *version, struct error *error);

/* The highest other version that has runs in the experiment, or 0, and the files that have changed
 * since that one. Older versions count only until this one has a job there. */
bool db_version_other(struct db *db, const struct version *version, int64_t experiment_id,
                      int64_t *other, struct phrase *changed_files, struct error *error);

/* Moves a job whose run is about to be stored to the version that has run it. If that version has
 * done the same job before, this job is removed instead, and `is_kept` is false. */
bool db_job_follow_run(struct db *db, const struct run *run, bool *is_kept, struct error *error);

#endif
