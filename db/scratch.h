/* Temporary database files, which are removed also when a signal such as Ctrl-C ends the process.
 */
#ifndef DB_SCRATCH_H
#define DB_SCRATCH_H

#include "core/error.h"

/* Makes an empty file whose name begins with `near`, for this user alone. The path lasts until
 * scratch_remove; NULL comes with an error. */
const char *scratch_create(const char *near, struct error *error);

/* Removes the file and its logs, if they are still there. NULL is allowed. */
void scratch_remove(const char *path);

#endif
