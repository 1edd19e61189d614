/* The claims that rest on one search, and what a second opinion makes of them. Each writer here
 * makes its own transaction. */
#ifndef DB_OPINIONS_H
#define DB_OPINIONS_H

#include "core/run.h"
#include "db/bounds.h"

/* That no packing is better than the value; or, with NO_PACKING, that there is none. */
struct open_claim {
    int64_t id, instance_id;
    int64_t value;
    char method[64];
};

struct open_claims {
    struct open_claim *at;
    size_t count, capacity;
};

/* The searched bounds and the claims of infeasibility that stand, unless a checked or confirmed one
 * implies them: by instance, the strongest first. The caller frees `at` in any case. */
bool db_open_claims(struct db *db, struct open_claims *claims, struct error *error);

/* Changes nothing if the claim has been retracted or replaced meanwhile. */
bool db_claim_confirm(struct db *db, int64_t id, struct error *error);

/* Stores a run that has passed run_judge, under the experiment and the algorithm `second-opinion`.
 * Its packing retracts all that it refutes. Sets the run's job. */
bool db_claim_refute(struct db *db, const struct open_claim *claim, struct run *run,
                     struct error *error);

#endif
