/* Grids of parameters, such as "containers:eps=0.1/0.2:containers=8/16". */
#ifndef SOLVER_JOBS_GRID_H
#define SOLVER_JOBS_GRID_H

#include "core/text.h"

/* Adds the list "A[:key=value[/value...]...][,A...]" with each grid spelled out as all its
 * combinations, the last key changing fastest. More than MAX_SETTINGS is an ERROR_USAGE. */
bool grid_expand(const char *list, struct text *settings, struct error *error);

#endif
