/* Recognises a packdb file and brings its schema up to date. */
#ifndef DB_MIGRATE_H
#define DB_MIGRATE_H

#include "db/connection.h"

/* Two lists of scripts, each ending with NULL. A file's user_version counts the migrations that it
 * has had. The views are made anew after any migration, so a changed view needs a migration too. */
struct schema {
    const char *const *migrations;
    const char *const *views;
};

/* All the missing migrations take effect, or none. Foreign keys must not yet be enforced: they are
 * checked at the end, which lets a migration rebuild a table. */
bool db_migrate(struct db *db, const struct schema *schema, bool may_create, struct error *error);

/* For a file that cannot be changed: fails as db_migrate would, or tells whether it is up to date.
 */
bool db_is_current(struct db *db, const struct schema *schema, bool *is_current,
                   struct error *error);

/* With a write-ahead log, no reader keeps a writer waiting. */
bool db_switch_to_wal(struct db *db, struct error *error);

#endif
