/* packdb rename: gives an instance, a suite or an experiment another name. */
#include "cli/call.h"
#include "cli/say.h"
#include "db/curation.h"

#include <string.h>

static bool rename_instance(const struct call *call, const char *words, const char *target,
                            struct error *error)
{
    struct alias alias;
    if (!db_alias_search(call->db, words, &alias, error))
        return false;
    const char *slash = strchr(target, '/');
    const char *name = slash != NULL ? slash + 1 : target;
    struct phrase suite = {""};
    phrase_add(&suite, "%.*s", slash != NULL ? (int)(slash - target) : MAX_NAME_BYTES,
               slash != NULL ? target : alias.suite);
    struct alias taken;
    struct removal removal = {0};
    if (!db_alias_find(call->db, suite.text, name, &taken, error))
        return false;
    if (taken.id != 0 && taken.id != alias.id) {
        if (!call_has(call, OPTION_FORCE))
            return FAIL(error,
                        "the name %s/%s is taken; --force removes what has it, with any runs",
                        suite.text, name);
        if (!db_alias_remove(call->db, taken.id, &removal, error))
            return false;
    }
    return db_alias_rename(call->db, alias.id, suite.text, name, error) &&
           db_remove_empty(call->db, error);
}

static bool run(struct call *call, struct error *error)
{
    const char *suite = call->value[OPTION_SUITE];
    const char *experiment = call->value[OPTION_EXPERIMENT];
    const char *instance =
        call->operand_count == 2 ? call->operands[0] : call->value[OPTION_INSTANCE];
    const char *target = call->operands[call->operand_count - 1];
    if ((call->operand_count == 2) + call_has(call, OPTION_INSTANCE) + (suite != NULL) +
            (experiment != NULL) !=
        1)
        return FAIL_USAGE(error, "usage: packdb rename %s", call->command->usage);
    if (!call_open(call, DB_WRITE, error) || !db_begin(call->db, error))
        return false;
    const bool ok = suite != NULL        ? db_suite_rename(call->db, suite, target, error)
                    : experiment != NULL ? db_experiment_rename(call->db, experiment, target, error)
                                         : rename_instance(call, instance, target, error);
    if (!db_end(call->db, ok, error))
        return false;
    say("renamed %s to %s",
        suite != NULL        ? suite
        : experiment != NULL ? experiment
                             : instance,
        target);
    return true;
}

const struct command command_rename = {
    .name = "rename",
    .usage = "(INSTANCE | --suite S | --experiment E) NEW-NAME",
    .summary = "Rename an instance, a suite or an experiment; its runs follow",
    .details = "An instance's new name may be suite/name, which moves it.",
    .example = "packdb rename --suite downloads hopper-c",
    .least_operands = 1,
    .most_operands = 2,
    .options = {OPTIONS(OPTION_INSTANCE, OPTION_SUITE, OPTION_EXPERIMENT, OPTION_FORCE)},
    .run = run,
};
