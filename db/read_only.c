#include "db/read_only.h"

#include "db/logs.h"
#include "db/patience.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <sqlite3.h>
#include <string.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    WAL_MARK_AT = 19, /* the byte of the header that is 2 in a file with a write-ahead log */
    TRIES = 20,
};

bool is_read_only(const char *database)
{
    struct log_path folder = log_path(database, "");
    return access(database, W_OK) != 0 || (access(dirname(folder.text), W_OK) != 0 &&
                                           access(log_path(database, "-wal").text, W_OK) != 0);
}

/* The logs are looked for first, since closing the file would drop this process's locks on it. */
bool is_readable_in_place(const char *database)
{
    if (log_size(database, "-wal") >= 0)
        return access(log_path(database, "-shm").text, R_OK) == 0;
    const int file = open(database, O_RDONLY | O_CLOEXEC);
    char mark = 0;
    const bool has_wal = file >= 0 && pread(file, &mark, 1, WAL_MARK_AT) == 1 && mark == 2;
    if (file >= 0)
        (void)close(file);
    return !has_wal;
}

static bool copy_bytes(const char *source, const char *target, struct error *error)
{
    const int from = open(source, O_RDONLY | O_CLOEXEC);
    const int to =
        from >= 0 ? open(target, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0600) : -1;
    ssize_t sent = to >= 0 ? 1 : -1;
    while (sent > 0)
        sent = sendfile(to, from, NULL, 1 << 30);
    const int cause = errno;
    const bool is_closed = to >= 0 && close(to) == 0;
    if (from >= 0)
        (void)close(from);
    return (sent == 0 && is_closed) || FAIL_SYSTEM(error, "%s: cannot be copied to %s: %s", source,
                                                   target, strerror(sent == 0 ? errno : cause));
}

/* No lock guards this copy, so it counts only if no writer has come meanwhile. */
static bool copy_at_rest(const char *database, const char *target, bool *is_whole,
                         struct error *error)
{
    struct stat before;
    struct stat after;
    const int64_t logged = log_size(database, "-wal");
    logs_remove(target);
    const bool ok =
        (stat(database, &before) == 0 || FAIL(error, "%s: %s", database, strerror(errno))) &&
        copy_bytes(database, target, error) &&
        (logged <= 0 ||
         copy_bytes(log_path(database, "-wal").text, log_path(target, "-wal").text, error));
    *is_whole = ok && log_size(database, "-wal") == logged && stat(database, &after) == 0 &&
                before.st_ino == after.st_ino && before.st_size == after.st_size &&
                before.st_mtim.tv_sec == after.st_mtim.tv_sec &&
                before.st_mtim.tv_nsec == after.st_mtim.tv_nsec;
    return ok;
}

static bool copy_pages(const char *database, const char *target, struct error *error)
{
    sqlite3 *from = NULL;
    sqlite3 *to = NULL;
    struct patience patience = {.path = database, .limit_ms = DB_USUAL_PATIENCE_MS};
    int code = sqlite3_open_v2(
        database, &from, is_read_only(database) ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE,
        NULL);
    if (code == SQLITE_OK)
        code = sqlite3_open_v2(target, &to, SQLITE_OPEN_READWRITE, NULL);
    if (code == SQLITE_OK) {
        sqlite3_busy_handler(from, patience_wait, &patience);
        sqlite3_backup *backup = sqlite3_backup_init(to, "main", from, "main");
        code = backup != NULL ? sqlite3_backup_step(backup, -1) : sqlite3_errcode(to);
        sqlite3_backup_finish(backup);
    }
    sqlite3_close(from);
    sqlite3_close(to);
    return code == SQLITE_DONE ||
           FAIL(error, "%s: cannot be copied: %s", database, sqlite3_errstr(code));
}

bool copy_database(const char *database, const char *target, struct error *error)
{
    bool is_whole = false;
    for (int tries = 0; tries < TRIES && !is_whole; tries++) {
        if (!is_read_only(database) || is_readable_in_place(database)) {
            logs_remove(target);
            return (truncate(target, 0) == 0 ||
                    FAIL_SYSTEM(error, "%s: %s", target, strerror(errno))) &&
                   copy_pages(database, target, error);
        }
        if (!copy_at_rest(database, target, &is_whole, error))
            return false;
    }
    return is_whole || FAIL(error, "%s: cannot be copied: it keeps changing", database);
}
