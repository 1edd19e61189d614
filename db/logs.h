/* The files that SQLite keeps beside a database: the write-ahead log (-wal), its index (-shm) and
 * the rollback journal (-journal). */
#ifndef DB_LOGS_H
#define DB_LOGS_H

#include "core/error.h"

#include <limits.h>
#include <stdint.h>

struct log_path {
    char text[PATH_MAX + 16];
};

struct log_path log_path(const char *database, const char *ending);

/* In bytes; -1 if there is no such file. */
int64_t log_size(const char *database, const char *ending);

/* Safe in a signal handler. */
void logs_remove(const char *database);

/* The two below open and close the database, which drops any lock that this process has on it. */

/* Whether a program has the database open with a write-ahead log. */
bool logs_are_in_use(const char *database);

/* A reader who may not write to the database can still make its logs, as that reader's own files,
 * and then nobody else can write. This removes such logs; ERROR_BUSY means that the reader is still
 * there. */
bool logs_reclaim(const char *database, struct error *error);

#endif
