/* Works out what the names in a comparison stand for. */
#ifndef REPORTS_SIDES_H
#define REPORTS_SIDES_H

#include "reports/report.h"

/* With only `scope->a`, an algorithm, sets both sides to its last two versions. They live in the
 * arena. */
bool sides_take_versions(struct db *db, struct scope *scope, struct arena *arena,
                         struct error *error);

/* Sets `scope->sides`. A side's runs are never pooled from several experiments unless the scope
 * lists them or groups by them. If just one experiment has both sides, `only` gets its name, in the
 * arena, and the caller narrows the scope to it; otherwise that is a failure. */
bool sides_settle(struct db *db, struct scope *scope, const char **only, struct arena *arena,
                  struct error *error);

#endif
