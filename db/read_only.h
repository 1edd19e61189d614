/* Reads a database that this user may not change, and leaves nothing beside it. */
#ifndef DB_READ_ONLY_H
#define DB_READ_ONLY_H

#include "core/error.h"

/* Each takes the path with its links resolved, as SQLite puts the logs beside that. */

/* Whether this user may not write the file, or may not make the logs that it needs. */
bool is_read_only(const char *database);

/* Whether SQLite can read such a file where it lies without making a log. */
bool is_readable_in_place(const char *database);

/* Copies any database as it is at one moment, over the empty file `target`. */
bool copy_database(const char *database, const char *target, struct error *error);

#endif
