/* Bounds that have been retracted or lack a certificate: telling of them, and finding the instances
 * that want a new proof. */
#ifndef DB_RETRACTIONS_H
#define DB_RETRACTIONS_H

#include "core/table.h"
#include "db/names.h"

typedef void retraction_listener(void *context, const char *sentence);

/* Tells of each bound or claim of infeasibility that this connection has retracted, once. Call it
 * outside a transaction. */
bool db_retractions_tell(struct db *db, retraction_listener *listener, void *context,
                         struct error *error);

/* How many the whole file holds. */
bool db_retractions_count(struct db *db, int64_t *count, struct error *error);

/* The ids, in one column, of the instances with a bound that lacks a sound certificate. Unless
 * `again`, those whose quick bounds have been checked before are left out. The caller frees the
 * table in any case. */
bool db_uncertified_instances(struct db *db, bool again, struct table *ids, struct error *error);

/* Adds a name of each instance, of the suite unless that is NULL, on which a search may win back a
 * retracted or unchecked claim. */
bool db_aliases_in_doubt(struct db *db, const char *suite, struct alias_list *aliases,
                         struct error *error);

/* Adds the experiment's unfinished jobs to the connection's chosen ones, and tells whether there
 * are any. Gives a seed that none of its jobs has. */
bool db_experiment_resume(struct db *db, const char *experiment, bool *has_unfinished,
                          int64_t *seed, struct error *error);

#endif
