#include "db/connection.h"

#include "db/statement.h"

void db_set_patience(struct db *db, int milliseconds)
{
    sqlite3_busy_timeout(db->handle, milliseconds);
}

bool db_begin(struct db *db, struct error *error)
{
    return db_script(db, "BEGIN IMMEDIATE", error);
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
