/* Which version of each algorithm a submission means, and what to tell the user of it. */
#ifndef SOLVER_JOBS_VERSIONS_H
#define SOLVER_JOBS_VERSIONS_H

#include "db/versions.h"
#include "solver/base/algorithm.h"

/* Start zeroed, with the first two set. A solver's files are read once. */
struct versions {
    struct db *db;
    int64_t experiment_id;
    struct version_in_use {
        const struct algorithm *algorithm;
        int64_t number;
        int64_t other; /* as db_version_other gives it */
        struct phrase changed_files;
        bool is_queued; /* for the caller to set */
    } * at;
    size_t count, capacity;
};

/* The result lasts until the next call. Needs an open transaction. */
bool versions_find(struct versions *versions, const struct algorithm *algorithm,
                   struct version_in_use **found, struct error *error);

/* Adds a line for each algorithm that is first queued beside an older version, or is an older one.
 */
void versions_tell(const struct versions *versions, const char *experiment, struct text *notes);

void versions_free(struct versions *versions);

#endif
