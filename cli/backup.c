/* packdb backup: copies the database, also while it is in use. */
#include "cli/call.h"
#include "cli/say.h"
#include "db/transfer.h"

static bool run(struct call *call, struct error *error)
{
    const char *path = call->operands[0];
    if (!call_open(call, DB_READ, error) || !call_check_new_database(call, path, error) ||
        !db_backup(db_file(call->db), path, error))
        return false;
    say("copied the database to %s", path);
    return true;
}

const struct command command_backup = {
    .name = "backup",
    .usage = "FILE [--force]",
    .summary = "Copy the database, also while a daemon works on it",
    .example = "packdb backup monday.sqlite",
    .least_operands = 1,
    .most_operands = 1,
    .options = {OPTIONS(OPTION_FORCE)},
    .run = run,
};
