/* The temporary folder of one run of an outside program. The supervisor and the worker both know
 * its number, so either can remove it when the other is killed. */
#ifndef SOLVER_JOBS_OUTSIDE_WORKPLACE_H
#define SOLVER_JOBS_OUTSIDE_WORKPLACE_H

#include "core/text.h"

/* A number that nobody can foresee. */
uint64_t workplace_choose(void);

/* Makes the folder, and adds its path. */
bool workplace_make(uint64_t number, struct text *path, struct error *error);

/* With all that is in it, if it is there. */
void workplace_remove(uint64_t number);

#endif
