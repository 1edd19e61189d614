#include "db/staging.h"

#include "db/logs.h"
#include "db/read_only.h"
#include "db/scratch.h"
#include "db/statement.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* An error names the source, and not the copy. */
static bool open_copy(struct staging *staging, const char *source, struct error *error)
{
    char absolute[PATH_MAX];
    if (realpath(source, absolute) == NULL)
        return FAIL(error, "%s: %s", source, strerror(errno));
    if (!copy_database(absolute, staging->path, error))
        return false;
    if (db_open(staging->path, DB_WRITE, &staging->db, error))
        return true;
    const struct error cause = *error;
    const size_t length = strlen(staging->path);
    return FAIL(error, "%s%s", source,
                strncmp(cause.message, staging->path, length) == 0 ? cause.message + length
                                                                   : ": cannot be opened");
}

bool staging_open(struct staging *staging, const char *near, const char *source,
                  struct error *error)
{
    *staging = (struct staging){.path = scratch_create(near, error)};
    if (staging->path == NULL)
        return false;
    return source != NULL ? open_copy(staging, source, error)
                          : db_open(staging->path, DB_CREATE, &staging->db, error);
}

bool staging_check_place(const char *path, bool may_replace, struct error *error)
{
    struct stat status;
    if (logs_are_in_use(path))
        return FAIL(error, "%s is in use, or has a log that would spoil its successor", path);
    if (stat(path, &status) != 0)
        return true;
    return (may_replace && S_ISREG(status.st_mode)) ||
           FAIL(error, "%s exists already%s", path,
                S_ISREG(status.st_mode) ? "; --force replaces it" : "");
}

/* Some file systems cannot do this, and keep a new name without it. */
static void sync_folder_of(const char *path)
{
    struct log_path copy = log_path(path, "");
    const int folder = open(dirname(copy.text), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0)
        return;
    (void)fsync(folder);
    (void)close(folder);
}

bool staging_publish(struct staging *staging, const char *path, struct error *error)
{
    if (!db_script(staging->db, "PRAGMA main.journal_mode = DELETE", error))
        return false;
    db_close(staging->db);
    staging->db = NULL;
    if (!staging_check_place(path, true, error))
        return false;
    /* SQLite would apply the logs of the file that is replaced to its successor. */
    logs_remove(path);
    if (log_size(path, "-wal") > 0 || log_size(path, "-journal") > 0)
        return FAIL(error, "%s has a log that cannot be removed", path);
    const mode_t mask = umask(0);
    (void)umask(mask);
    (void)chmod(staging->path, 0666 & ~mask);
    if (rename(staging->path, path) != 0)
        return FAIL_SYSTEM(error, "%s: cannot write: %s", path, strerror(errno));
    sync_folder_of(path);
    return true;
}

void staging_discard(struct staging *staging)
{
    db_close(staging->db);
    scratch_remove(staging->path);
    *staging = (struct staging){0};
}
