/* Instances by content. Writers need an open transaction. */
#ifndef DB_INSTANCES_H
#define DB_INSTANCES_H

#include "core/instance.h"
#include "db/connection.h"

/* `*id` is 0 if no instance has that hash. */
bool db_instance_find(struct db *db, const struct hash *hash, int64_t *id, struct error *error);

/* Stores a canonicalised instance that is not stored yet. */
bool db_instance_insert(struct db *db, const struct instance *instance, int64_t *id,
                        struct error *error);

/* The caller frees the instance, also after a failure. */
bool db_instance_load(struct db *db, int64_t id, struct instance *instance, struct error *error);

#endif
