#include "db/db.h"

#include "core/integers.h"
#include "core/text.h"
#include "db/feed.h"
#include "db/logs.h"
#include "db/migrate.h"
#include "db/read_only.h"
#include "db/scratch.h"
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
    SMALLEST_PAGE = 512,
    OLDEST_SQLITE = 3037000, /* for STRICT tables */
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

static const struct schema schema = {sql_migrations, sql_views};

static bool open_handle(struct db *db, int flags, struct error *error)
{
    /* With "./" before it, SQLite cannot take a name for a URI or for ":memory:". */
    struct text name = {0};
    text_format(&name, "%s%s", db_file(db)[0] == '/' ? "" : "./", db_file(db));
    if (name.failed)
        return FAIL_MEMORY(error);
    const int code = sqlite3_open_v2(name.chars, &db->handle, flags | SQLITE_OPEN_NOMUTEX, NULL);
    text_free(&name);
    if (code != SQLITE_OK)
        return db_fail(db, error);
    db_set_patience(db, DB_USUAL_PATIENCE_MS);
    return db_feed_register(db, error);
}

static void close_handle(struct db *db)
{
    while (db->prepared_count > 0)
        sqlite3_finalize(db->prepared[--db->prepared_count].statement);
    sqlite3_close(db->handle);
    db->handle = NULL;
}

/* `file` is the path with its links resolved. A copy stands in for a file that needs a migration,
 * or logs that are not there. */
static bool open_read_only(struct db *db, const char *file, struct error *error)
{
    bool is_current = false;
    if (is_readable_in_place(file) && !(open_handle(db, SQLITE_OPEN_READONLY, error) &&
                                        db_is_current(db, &schema, &is_current, error)))
        return false;
    if (is_current)
        return true;
    close_handle(db);
    const char *folder = getenv("TMPDIR");
    const struct log_path near =
        log_path(folder != NULL && folder[0] == '/' ? folder : "/tmp", "/packdb");
    db->private_copy = scratch_create(near.text, error);
    return db->private_copy != NULL && copy_database(file, db->private_copy, error) &&
           open_handle(db, SQLITE_OPEN_READWRITE, error) && db_migrate(db, &schema, false, error);
}

/* A reader can do without the logs for the time being. */
static bool reclaim_logs(const struct db *db, const char *file, enum db_access access,
                         struct error *error)
{
    struct patience patience = {.path = db->path, .limit_ms = DB_USUAL_PATIENCE_MS};
    for (int tries = 0; !logs_reclaim(file, error) && access != DB_READ; tries++)
        if (error->kind != ERROR_BUSY || !patience_wait(&patience, tries))
            return false;
    return true;
}

static bool read_journal_mode(void *has_rollback_journal, const struct cell *row,
                              struct error *error)
{
    (void)error;
    *(bool *)has_rollback_journal = strcmp(text_of(row[0]), "wal") != 0;
    return true;
}

/* Readers too open for writing where they may: only then is the log tidied away on closing. An
 * export, backup or shard has a write-ahead log only while it is being written. */
static bool open_writable(struct db *db, enum db_access access, struct error *error)
{
    int64_t version = 0;
    bool has_rollback_journal = false;
    struct error ignored; /* db_migrate words what is wrong with the file */
    if (!open_handle(db, SQLITE_OPEN_READWRITE | (access == DB_CREATE ? SQLITE_OPEN_CREATE : 0),
                     error) ||
        !db_integer(db, "PRAGMA user_version", NULL, &version, error))
        return false;
    if (version > 0)
        (void)db_each(db, "PRAGMA main.journal_mode", NULL, read_journal_mode,
                      &has_rollback_journal, &ignored);
    if (!db_migrate(db, &schema, access == DB_CREATE, error))
        return false;
    db->had_rollback_journal = has_rollback_journal && (access != DB_READ || db->upgraded_from > 0);
    return !db->had_rollback_journal || db_switch_to_wal(db, error);
}

static bool open_file(struct db *db, enum db_access access, struct error *error)
{
    char file[PATH_MAX];
    if (realpath(db->path, file) == NULL)
        return open_writable(db, access, error);
    if (!is_read_only(file))
        return reclaim_logs(db, file, access, error) && open_writable(db, access, error);
    if (access != DB_READ)
        return FAIL_SYSTEM(error,
                           "%s: the file or its folder is read-only; `packdb backup FILE` makes a "
                           "copy that you can change",
                           db->path);
    return open_read_only(db, file, error);
}

static bool open_memory(struct db *db, enum db_access access, struct error *error)
{
    return open_handle(db, SQLITE_OPEN_READWRITE | SQLITE_OPEN_MEMORY, error) &&
           db_migrate(db, &schema, access == DB_CREATE, error);
}

typedef bool opener(struct db *db, enum db_access access, struct error *error);

static bool open_with(opener *open_it, const char *path, enum db_access access, struct db **db,
                      struct error *error)
{
    if (sqlite3_libversion_number() < OLDEST_SQLITE)
        return FAIL_SYSTEM(error, "packdb needs SQLite 3.37 or later, and this system has %s",
                           sqlite3_libversion());
    struct db *opened = calloc(1, sizeof *opened + strlen(path) + 1);
    if (opened == NULL)
        return FAIL_MEMORY(error);
    memcpy(opened->path, path, strlen(path) + 1);
    if (!open_it(opened, access, error) || !db_script(opened, sql_configure, error) ||
        (access == DB_READ && !db_script(opened, "PRAGMA query_only = ON", error))) {
        db_close(opened);
        return false;
    }
    opened->is_set_up = true;
    *db = opened;
    return true;
}

bool db_open(const char *path, enum db_access access, struct db **db, struct error *error)
{
    *db = NULL;
    return check_file(path, access, error) && open_with(open_file, path, access, db, error);
}

bool db_open_in_memory(struct db **db, struct error *error)
{
    *db = NULL;
    return open_with(open_memory, "(in memory)", DB_CREATE, db, error);
}

const char *db_file(const struct db *db)
{
    return db->private_copy != NULL ? db->private_copy : db->path;
}

int64_t db_upgraded_from(const struct db *db)
{
    return db->upgraded_from;
}

void db_close(struct db *db)
{
    if (db == NULL)
        return;
    if (db->is_set_up) {
        (void)db_end(db, false, NULL);
        db_checkpoint(db);
    }
    /* This fails, and does no harm, while another program has the file open. */
    if (db->had_rollback_journal) {
        db_set_patience(db, 0);
        sqlite3_exec(db->handle, "PRAGMA main.journal_mode = DELETE", NULL, NULL, NULL);
    }
    close_handle(db);
    scratch_remove(db->private_copy);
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
