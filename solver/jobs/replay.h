/* Runs stored runs again for their recorded steps. */
#ifndef SOLVER_JOBS_REPLAY_H
#define SOLVER_JOBS_REPLAY_H

#include "core/table.h"
#include "db/db.h"

struct replayed {
    size_t same;
    size_t passed_over;       /* without a packing, or from outside */
    struct table differences; /* the caller frees it in any case */
};

/* One run, or if its id is 0 those of the experiment. */
bool replay(struct db *db, int64_t run_id, const char *experiment, struct replayed *replayed,
            struct error *error);

#endif
