/* packdb remove: deletes names, a suite, an experiment, an algorithm's runs or published values. */
#include "cli/call.h"
#include "cli/say.h"
#include "db/curation.h"
#include "db/references.h"
#include "reports/scope.h"

#include <stdlib.h>

static bool remove_instances(const struct call *call, struct removal *removal, struct error *error)
{
    struct alias_list aliases = {0};
    bool ok = call_instances(call, 0, &aliases, error);
    for (size_t i = 0; ok && i < aliases.count; i++)
        ok = db_alias_remove(call->db, aliases.ids[i], removal, error);
    free(aliases.ids);
    return ok;
}

static bool remove_references(struct call *call, struct error *error)
{
    const char *source = call->value[OPTION_SOURCE];
    struct alias alias;
    struct phrase sources;
    size_t count = 0;
    if (!call_open(call, DB_WRITE, error) ||
        !db_alias_search(call->db, call->value[OPTION_REFERENCE], &alias, error) ||
        !db_reference_sources(call->db, alias.instance_id, &sources, error) ||
        !db_begin(call->db, error) ||
        !db_end(call->db,
                db_references_withdraw(call->db, alias.instance_id, source, &count, error), error))
        return false;
    if (count == 0 && source != NULL && sources.text[0] != '\0')
        return FAIL(error, "%s/%s has no reference from \"%s\", but from %s", alias.suite,
                    alias.name, source, sources.text);
    if (count == 0)
        return FAIL(error, "%s/%s has no references", alias.suite, alias.name);
    say("removed %s of %s/%s", counted(count, "reference").text, alias.suite, alias.name);
    return true;
}

static bool check_loss(const struct call *call, const struct removal *removal, struct error *error)
{
    return removal->runs == 0 || call_has(call, OPTION_FORCE) ||
           FAIL(error, "that would lose %s, so nothing was removed; --force goes ahead",
                counted(removal->runs, "run").text);
}

static bool remove_algorithms(struct call *call, struct error *error)
{
    const char *list = call->value[OPTION_ALGORITHM];
    const char *experiment = call->value[OPTION_EXPERIMENT];
    if (!call_open(call, DB_WRITE, error) || !db_begin(call->db, error))
        return false;
    struct text algorithms = {0};
    struct removal removal = {0};
    const bool ok = scope_find_algorithms(call->db, list, &algorithms, error) &&
                    db_algorithms_remove(call->db, algorithms.chars, experiment, &removal, error) &&
                    (removal.jobs > 0 ||
                     FAIL(error, "the experiment \"%s\" has no job of %s", experiment, list)) &&
                    check_loss(call, &removal, error) && db_remove_empty(call->db, error);
    text_free(&algorithms);
    if (!db_end(call->db, ok, error))
        return false;
    say("removed %s of %s, with %s", counted(removal.jobs, "job").text, list,
        counted(removal.runs, "run").text);
    return true;
}

static bool run(struct call *call, struct error *error)
{
    const char *experiment = call->value[OPTION_EXPERIMENT];
    const bool names_more = call->operand_count > 0 || call_has(call, OPTION_INSTANCE) ||
                            call_has(call, OPTION_SUITE) || call_has(call, OPTION_WHERE) ||
                            call_has(call, OPTION_TAG);
    if (call_has(call, OPTION_REFERENCE))
        return experiment == NULL && !names_more && !call_has(call, OPTION_ALGORITHM)
                   ? remove_references(call, error)
                   : FAIL_USAGE(error, "--reference names one instance, and takes only --source");
    if (call_has(call, OPTION_SOURCE))
        return FAIL_USAGE(error, "--source goes with --reference I");
    if (call_has(call, OPTION_ALGORITHM))
        return names_more ? FAIL_USAGE(error, "--algorithm goes alone or with --experiment")
                          : remove_algorithms(call, error);
    if (experiment != NULL && names_more)
        return FAIL_USAGE(error, "remove takes either --experiment or instances");
    if ((experiment == NULL && !call_check_instances(call, 0, error)) ||
        !call_open(call, DB_WRITE, error) || !db_begin(call->db, error))
        return false;
    struct removal removal = {0};
    bool ok = experiment != NULL ? db_experiment_remove(call->db, experiment, &removal, error)
                                 : remove_instances(call, &removal, error);
    ok = ok && check_loss(call, &removal, error);
    if (!db_end(call->db, ok && db_remove_empty(call->db, error), error))
        return false;
    say("removed %s, %s and %s",
        experiment != NULL ? "the experiment" : counted(removal.names, "name").text,
        counted(removal.instances, "instance").text, counted(removal.runs, "run").text);
    if (removal.names > removal.instances)
        say("note: an instance that has another name keeps its runs under that one");
    return true;
}

const struct command command_remove = {
    .name = "remove",
    .usage = "(INSTANCE... | --suite S [--where SQL] | --experiment E | --algorithm A "
             "[--experiment E] | --reference I [--source "
             "S]) [--force]",
    .summary = "Remove names, a suite, an experiment, an algorithm's runs or published values",
    .details = "An instance goes with its last name. Nothing is removed if runs would be lost, "
               "unless --force.\n--reference withdraws an instance's published values, and leaves "
               "the instance.\n--algorithm mine takes all its versions and parameters; mine@1 or "
               "mine:noise=0.1 takes some.",
    .example = "packdb remove --suite scratch",
    .most_operands = MANY,
    .options = {OPTIONS(OPTION_INSTANCE, OPTION_SUITE, OPTION_WHERE, OPTION_TAG, OPTION_EXPERIMENT,
                        OPTION_ALGORITHM, OPTION_REFERENCE, OPTION_SOURCE, OPTION_FORCE)},
    .run = run,
};
