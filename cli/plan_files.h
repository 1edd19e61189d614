/* The files that `solve` writes, each in the format that its ending names. */
#ifndef CLI_PLAN_FILES_H
#define CLI_PLAN_FILES_H

#include "cli/call.h"
#include "reports/plan.h"

/* Finds before any work what would keep a file of -o from being written. */
bool plan_files_check(const struct call *call, struct error *error);

/* Each file holds all the plans. */
bool plan_files_write(const struct call *call, const struct plan *plans, size_t count,
                      struct error *error);

#endif
