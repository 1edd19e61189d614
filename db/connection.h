/* An open connection, and its transactions. */
#ifndef DB_CONNECTION_H
#define DB_CONNECTION_H

#include "core/error.h"
#include "db/patience.h"

struct db;

/* How long to wait for another writer before failing with ERROR_BUSY. */
void db_set_patience(struct db *db, int milliseconds);

/* Takes the write lock at once, so that no later statement of the transaction can find it busy. */
bool db_begin(struct db *db, struct error *error);

/* Commits if `ok`, else rolls back and leaves `error` alone. Returns whether it committed. */
bool db_end(struct db *db, bool ok, struct error *error);

/* Copies what the log holds into the file itself, so that a plain copy of the file is whole. It
 * waits for nobody: what a reader still needs, or a fault keeps back, stays safe in the log. */
void db_checkpoint(struct db *db);

#endif
