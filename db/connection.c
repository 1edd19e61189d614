#include "db/connection.h"

#include "db/statement.h"

void db_set_patience(struct db *db, int milliseconds)
{
    db->patience.path = db->path;
    db->patience.limit_ms = milliseconds;
    sqlite3_busy_handler(db->handle, patience_wait, &db->patience);
}

bool db_begin(struct db *db, struct error *error)
{
    if (!db_script(db, "BEGIN IMMEDIATE", error))
        return false;
    db->patience.woke_at = 0; /* which ends the spell */
    return true;
}

bool db_end(struct db *db, bool ok, struct error *error)
{
    if (ok && db_script(db, "COMMIT", error))
        return true;
    /* After some faults, such as a full disk, SQLite has rolled back already. */
    if (!sqlite3_get_autocommit(db->handle))
        sqlite3_exec(db->handle, "ROLLBACK", NULL, NULL, NULL);
    return false;
}

void db_checkpoint(struct db *db)
{
    sqlite3_wal_checkpoint_v2(db->handle, "main", SQLITE_CHECKPOINT_PASSIVE, NULL, NULL);
}
