/* The commands that this user has allowed. They are kept outside every database, so that a file
 * from someone else can make nothing run. */
#ifndef SOLVER_JOBS_OUTSIDE_CONSENT_H
#define SOLVER_JOBS_OUTSIDE_CONSENT_H

#include "core/program.h"

bool consent_is_given(const struct program_call *call);
bool consent_give(const struct program_call *call, struct error *error);

#endif
