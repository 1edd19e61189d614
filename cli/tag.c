/* packdb tag: puts a tag on instances, or takes it off. */
#include "cli/call.h"
#include "cli/say.h"
#include "db/curation.h"

#include <stdlib.h>

static bool run(struct call *call, struct error *error)
{
    const bool gives = !call_has(call, OPTION_REMOVE);
    if (!call_check_instances(call, 1, error) || !call_open(call, DB_WRITE, error) ||
        !db_begin(call->db, error))
        return false;
    struct alias_list aliases = {0};
    size_t changed = 0;
    const bool ok = call_instances(call, 1, &aliases, error) &&
                    db_tag(call->db, &aliases, call->operands[0], gives, &changed, error);
    free(aliases.ids);
    if (!db_end(call->db, ok, error))
        return false;
    say("%s %s", gives ? "tagged" : "took the tag off", counted(changed, "instance").text);
    return true;
}

const struct command command_tag = {
    .name = "tag",
    .usage = "TAG (INSTANCE... | --suite S [--where SQL]) [--remove]",
    .summary = "Put a tag on instances, or take it off",
    .details = "A tag stays with the instance under all its names. --tag selects by it elsewhere.",
    .example = "packdb tag small --suite class --where 'items <= 40'",
    .least_operands = 1,
    .most_operands = MANY,
    .options = {OPTIONS(OPTION_INSTANCE, OPTION_SUITE, OPTION_WHERE, OPTION_REMOVE)},
    .run = run,
};
