/* The table of commands, and finding one by its name. */
#include "cli/command.h"

#include <string.h>

extern const struct command command_solve, command_run, command_import, command_import_references,
    command_import_solution, command_generate, command_submit, command_work, command_status,
    command_report, command_list, command_show, command_draw, command_sql, command_export,
    command_suite, command_tag, command_rename, command_remove, command_solver, command_replay,
    command_repack, command_reprove, command_verify, command_backup, command_cancel, command_retry,
    command_shard, command_merge, command_slurm, command_help;

const struct command *const commands[] = {
    &command_solve,
    &command_run,
    &command_import,
    &command_import_references,
    &command_import_solution,
    &command_generate,
    &command_submit,
    &command_work,
    &command_status,
    &command_cancel,
    &command_retry,
    &command_solver,
    &command_report,
    &command_list,
    &command_show,
    &command_draw,
    &command_repack,
    &command_sql,
    &command_export,
    &command_suite,
    &command_tag,
    &command_rename,
    &command_remove,
    &command_verify,
    &command_reprove,
    &command_replay,
    &command_backup,
    &command_shard,
    &command_merge,
    &command_slurm,
    &command_help,
    NULL,
};

bool command_find(const char *name, const struct command **command, struct error *error)
{
    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; commands[i] != NULL; i++) {
        if (strcmp(commands[i]->name, name) == 0) {
            *command = commands[i];
            return true;
        }
        suggestion_offer(&suggestion, commands[i]->name);
    }
    return FAIL_USAGE(error, "no command \"%s\"%s", name, suggestion_phrase(&suggestion).text);
}
