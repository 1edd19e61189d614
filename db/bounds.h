/* The bounds that packdb has proven, each with its basis. Writers need an open transaction. */
#ifndef DB_BOUNDS_H
#define DB_BOUNDS_H

#include "core/bound.h"
#include "db/connection.h"

/* From the weakest up, as the column `grade` numbers them. */
enum stored_basis {
    STORED_UNCHECKED, /* from release 0.1.0, which kept no certificates */
    STORED_SEARCHED,
    STORED_CONFIRMED,
    STORED_CHECKED, /* the checker has passed its certificate */
};

/* In place of a bound's value: the claim that the instance is infeasible. */
enum {
    NO_PACKING = -1
};

struct stored_bound {
    int64_t instance_id;
    const char *method;
    int64_t value;
    enum stored_basis basis;
    const char *certificate; /* of a checked bound; else NULL */
    int64_t run_id;          /* 0 for none */
    int algorithm_version;   /* likewise */
};

/* It takes the place of the weaker bounds of its method that have no stronger basis. If a stored
 * packing refutes it, it is stored as retracted. */
bool db_bound_store(struct db *db, const struct stored_bound *bound, struct error *error);

/* The quick bounds of an instance, which belong to no run. */
bool db_bounds_store(struct db *db, int64_t instance_id, const struct bounds *bounds,
                     struct error *error);

/* Counts only what may end a search: checked bounds, and those that a search of this file has
 * proven, for the instance or a freer variant. */
bool db_knowledge_load(struct db *db, int64_t instance_id, struct knowledge *known,
                       struct error *error);

#endif
