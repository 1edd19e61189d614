#include "db/db.h"

#include "core/integers.h"
#include "core/text.h"
#include "db/feed.h"
#include "db/migrate.h"
#include "db/statement.h"
#include "sql/sql.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>

enum {
    SMALLEST_PAGE = 512
};

static bool check_file(const char *path, enum db_access access, struct error *error)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        if (errno != ENOENT)
            return FAIL_SYSTEM(error, "%s: %s", path, strerror(errno));
        return access == DB_CREATE ||
               FAIL_SYSTEM(error,
                           "%s: no such database (`packdb import` creates one; --db names another)",
                           path);
    }
    /* SQLite takes a file of one byte for an empty database, and would write over it. */
    if (!S_ISREG(status.st_mode) || (status.st_size > 0 && status.st_size < SMALLEST_PAGE))
        return FAIL_SYSTEM(error, "%s: not a packdb database (not an SQLite file)", path);
    return true;
}

static bool open_handle(struct db *db, enum db_access access, struct error *error)
{
    /* With "./" before it, SQLite cannot take a name for a URI or for ":memory:". */
    struct text name = {0};
    text_format(&name, "%s%s", db->path[0] == '/' ? "" : "./", db->path);
    if (name.failed)
        return FAIL_MEMORY(error);
    /* Readers too open for writing where they may: only then is the log tidied away on closing. */
    const int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX |
                      (access == DB_CREATE ? SQLITE_OPEN_CREATE : 0);
    const int code = sqlite3_open_v2(name.chars, &db->handle, flags, NULL);
    text_free(&name);
    if (code != SQLITE_OK)
        return db_fail(db, error);
    db_set_patience(db, DB_USUAL_PATIENCE_MS);
    return db_feed_register(db, error);
}

bool db_open(const char *path, enum db_access access, struct db **db, struct error *error)
{
    *db = NULL;
    if (!check_file(path, access, error))
        return false;
    struct db *opened = calloc(1, sizeof *opened + strlen(path) + 1);
    if (opened == NULL)
        return FAIL_MEMORY(error);
    memcpy(opened->path, path, strlen(path) + 1);
    const struct schema schema = {sql_migrations, sql_views};
    if (!open_handle(opened, access, error) ||
        !db_migrate(opened, &schema, access == DB_CREATE, error) ||
        !db_script(opened, sql_configure, error) ||
        (access == DB_READ && !db_script(opened, "PRAGMA query_only = ON", error))) {
        db_close(opened);
        return false;
    }
    *db = opened;
    return true;
}

int64_t db_upgraded_from(const struct db *db)
{
    return db->upgraded_from;
}

void db_close(struct db *db)
{
    if (db == NULL)
        return;
    for (size_t i = 0; i < db->prepared_count; i++)
        sqlite3_finalize(db->prepared[i].statement);
    sqlite3_close(db->handle);
    free(db->prepared);
    free(db);
}

bool db_is_file_of(const char *database_path, const char *path)
{
    static const char *const endings[] = {"", "-wal", "-shm"};
    struct stat file;
    bool is_same = false;
    for (size_t i = 0; i < COUNT_OF(endings) && !is_same && stat(path, &file) == 0; i++) {
        char own_path[PATH_MAX];
        struct stat own;
        (void)snprintf(own_path, sizeof own_path, "%s%s", database_path, endings[i]);
        is_same =
            stat(own_path, &own) == 0 && own.st_dev == file.st_dev && own.st_ino == file.st_ino;
    }
    return is_same;
}

bool db_is_sqlite_file(const char *path)
{
    static const char mark[] = "SQLite format 3";
    char start[sizeof mark] = "";
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
    if (file == NULL)
        return false;
    const bool is_marked =
        fread(start, sizeof start, 1, file) == 1 && memcmp(start, mark, sizeof mark) == 0;
    (void)fclose(file);
    return is_marked;
}

bool db_is_on_network(const char *path)
{
    /* NFS, SMB, CIFS, SMB2, AFS (twice), Ceph, Lustre, GPFS, BeeGFS and PanFS, as statfs numbers
     * them. */
    static const uint32_t kinds[] = {0x6969,     0x517B,     0xFF534D42, 0xFE534D42,
                                     0x5346414F, 0x6B414653, 0x00C36400, 0x0BD00BD0,
                                     0x47504653, 0x19830326, 0xAAD7AAEA};
    struct statfs system;
    for (size_t i = statfs(path, &system) == 0 ? 0 : COUNT_OF(kinds); i < COUNT_OF(kinds); i++)
        if ((uint32_t)system.f_type == kinds[i])
            return true;
    return false;
}
