/* Instances by content, and their published values. Writers need an open transaction. */
#ifndef DB_INSTANCES_H
#define DB_INSTANCES_H

#include "core/bound.h"
#include "core/instance.h"
#include "core/text.h"
#include "db/connection.h"

/* `*id` is 0 if no instance has that hash. */
bool db_instance_find(struct db *db, const struct hash *hash, int64_t *id, struct error *error);

/* Stores a canonicalised instance that is not stored yet. */
bool db_instance_insert(struct db *db, const struct instance *instance, int64_t *id,
                        struct error *error);

/* The caller frees the instance, also after a failure. */
bool db_instance_load(struct db *db, int64_t id, struct instance *instance, struct error *error);

bool db_reference_store(struct db *db, int64_t instance_id, const struct reference *reference,
                        bool *is_new, struct error *error);

/* Why a stored reference is kept out of the ratios; empty if it is not. */
bool db_reference_conflict(struct db *db, int64_t instance_id, const struct reference *reference,
                           struct phrase *conflict, struct error *error);

#endif
