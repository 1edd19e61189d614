/* Turns the words after `solver add NAME --` into a command that runs from any folder. */
#ifndef CLI_SOLVER_COMMAND_H
#define CLI_SOLVER_COMMAND_H

#include "cli/call.h"
#include "core/program.h"

/* Sets the command, and the files that make its version, with --depends and --ignore. */
bool solver_command_read(const struct call *call, struct program_call *program,
                         struct error *error);

#endif
