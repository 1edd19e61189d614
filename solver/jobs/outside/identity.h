/* Tells the versions of an outside solver apart. */
#ifndef SOLVER_JOBS_OUTSIDE_IDENTITY_H
#define SOLVER_JOBS_OUTSIDE_IDENTITY_H

#include "core/program.h"

/* Reads the solver's files as they are now. The digest covers their content and the rest of the
 * definition, but not where they lie. `program_hash` is the checksum of the program alone. */
void program_identify(const struct program_call *call, struct program_identity *identity,
                      struct hash *program_hash);

/* Whether the word is the path, or an option such as --config=PATH. */
bool word_names_file(const char *word, const char *path);

#endif
