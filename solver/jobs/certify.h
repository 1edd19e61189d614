/* Gives certificates to the quick bounds that came without: those of a file that release 0.1.0
 * wrote, whether it has been upgraded or merged. */
#ifndef SOLVER_JOBS_CERTIFY_H
#define SOLVER_JOBS_CERTIFY_H

#include "db/connection.h"

#include <stddef.h>

/* Works the quick bounds of those instances out again, and counts the instances. With `again`, it
 * also takes those on which it has been before. It commits as it goes. */
bool certify_quick_bounds(struct db *db, bool again, size_t *count, struct error *error);

#endif
