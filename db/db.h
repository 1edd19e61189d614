/* Opens and closes a packdb file. */
#ifndef DB_DB_H
#define DB_DB_H

#include "db/connection.h"

#include <stdint.h>

enum db_access {
    DB_READ,   /* the file must exist, and nothing can be written but a migration */
    DB_WRITE,  /* the file must exist */
    DB_CREATE, /* a missing or empty file is set up */
};

/* Opens the file and brings an older schema up to date. A file that is not a packdb database, or
 * has a newer schema, is refused untouched. The caller closes `*db`; it is NULL after a failure. */
bool db_open(const char *path, enum db_access access, struct db **db, struct error *error);

/* A new database that is no file, for a command that keeps nothing. It is closed like any other. */
bool db_open_in_memory(struct db **db, struct error *error);

/* The file that is open: the one named, or a private copy of it where that is read-only and cannot
 * be read as it lies. The copy goes on closing. */
const char *db_file(const struct db *db);

/* The schema version from which this connection has upgraded the file; 0 if it has not. */
int64_t db_upgraded_from(const struct db *db);

/* Rolls back an open transaction, and checkpoints. NULL is allowed. */
void db_close(struct db *db);

/* Whether `path` is the database file at `database_path`, or its log, under any name. */
bool db_is_file_of(const char *database_path, const char *path);

/* Whether `path` is a regular file that starts as any SQLite database does. */
bool db_is_sqlite_file(const char *path);

/* Whether the file is on NFS, SMB, Lustre or the like, where SQLite's locks are unsafe. */
bool db_is_on_network(const char *path);

#endif
