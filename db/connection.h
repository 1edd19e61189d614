/* An open connection, and its transactions. */
#ifndef DB_CONNECTION_H
#define DB_CONNECTION_H

#include "core/error.h"

struct db;

/* How long to wait for another writer before failing with ERROR_BUSY. */
enum {
    DB_USUAL_PATIENCE_MS = 300000
};
void db_set_patience(struct db *db, int milliseconds);

/* Takes the write lock at once, so that no later statement of the transaction can find it busy. */
bool db_begin(struct db *db, struct error *error);

/* Commits if `ok`, else rolls back and leaves `error` alone. Returns whether it committed. */
bool db_end(struct db *db, bool ok, struct error *error);

#endif
