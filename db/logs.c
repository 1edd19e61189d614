#include "db/logs.h"

#include "core/integers.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The bytes that SQLite locks, by its file format. With a write-ahead log, a connection holds a
 * read lock among them for as long as it is open. */
static const struct flock whole_lock = {
    .l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = 0x40000000, .l_len = 512};

struct log_path log_path(const char *database, const char *ending)
{
    struct log_path path = {""};
    const size_t length = strlen(database);
    if (length + strlen(ending) < sizeof path.text) {
        memcpy(path.text, database, length + 1);
        memcpy(path.text + length, ending, strlen(ending) + 1);
    }
    return path;
}

int64_t log_size(const char *database, const char *ending)
{
    struct stat status;
    return stat(log_path(database, ending).text, &status) == 0 ? status.st_size : -1;
}

void logs_remove(const char *database)
{
    static const char *const endings[] = {"-wal", "-shm", "-journal"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        (void)unlink(log_path(database, endings[i]).text);
}

/* On a file system without locks, only a log with something in it tells. */
bool logs_are_in_use(const char *database)
{
    const int64_t size = log_size(database, "-wal");
    const int file = size >= 0 ? open(database, O_RDONLY | O_CLOEXEC | O_NONBLOCK) : -1;
    struct flock lock = whole_lock;
    const bool is_known = file >= 0 && fcntl(file, F_OFD_GETLK, &lock) == 0;
    if (file >= 0)
        (void)close(file);
    return is_known ? lock.l_type != F_UNLCK : size > 0;
}

static bool is_foreign(const char *database, const char *ending)
{
    return access(log_path(database, ending).text, W_OK) != 0 && errno == EACCES;
}

static bool remove_foreign(const char *database, const char *ending, struct error *error)
{
    const struct log_path path = log_path(database, ending);
    return !is_foreign(database, ending) || unlink(path.text) == 0 ||
           FAIL_SYSTEM(error,
                       "%s was left by another user, and keeps you from writing; ask them to "
                       "remove it (%s)",
                       path.text, strerror(errno));
}

bool logs_reclaim(const char *database, struct error *error)
{
    if (!is_foreign(database, "-wal") && !is_foreign(database, "-shm"))
        return true;
    const int file = open(database, O_RDWR | O_CLOEXEC);
    if (file < 0)
        return FAIL_SYSTEM(error, "%s: %s", database, strerror(errno));
    struct flock lock = whole_lock;
    bool ok = fcntl(file, F_OFD_SETLK, &lock) == 0;
    if (!ok)
        error_set(error, ERROR_BUSY, "%s: another user's program keeps it open; try again later",
                  database);
    else if (is_foreign(database, "-wal") && log_size(database, "-wal") > 0)
        ok = FAIL_SYSTEM(error,
                         "%s-wal holds another user's changes; they must open the database once",
                         database);
    ok = ok && remove_foreign(database, "-wal", error) && remove_foreign(database, "-shm", error);
    (void)close(file);
    return ok;
}
