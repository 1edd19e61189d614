/* The built-in algorithms together with a file's outside solvers. */
#ifndef SOLVER_JOBS_CATALOGUE_H
#define SOLVER_JOBS_CATALOGUE_H

#include "db/db.h"
#include "solver/base/algorithm.h"

/* A list that ends with NULL, in the arena. An outside solver has no function to solve with. */
bool catalogue_load(struct db *db, struct arena *arena, const struct algorithm *const **known,
                    struct error *error);

#endif
