/* A database file that is built under a name of its own, and takes its place whole or not at all.
 */
#ifndef DB_STAGING_H
#define DB_STAGING_H

#include "db/db.h"

struct staging {
    const char *path; /* NULL until there is a file */
    struct db *db;    /* NULL until it is open */
};

/* Makes the file beside `near`: as a copy of `source` at one moment, which it leaves untouched, or
 * empty if that is NULL. The caller discards the staging in any case. */
bool staging_open(struct staging *staging, const char *near, const char *source,
                  struct error *error);

/* Fails if there is a file at the path that is not to be replaced, or is in use. */
bool staging_check_place(const char *path, bool may_replace, struct error *error);

/* Closes the file and moves it to the path, as a single file with a rollback journal, which can be
 * read from a read-only folder. It is on the disk when this returns. */
bool staging_publish(struct staging *staging, const char *path, struct error *error);

void staging_discard(struct staging *staging);

#endif
