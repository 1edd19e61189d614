#include "cli/call.h"

#include "cli/retractions.h"
#include "cli/say.h"
#include "core/decimal.h"
#include "db/staging.h"
#include "solver/jobs/grid.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

const char *call_next(const struct call *call, enum option option, size_t *at)
{
    while (*at < call->repeated_count)
        if (call->repeated[(*at)++].option == option)
            return call->repeated[*at - 1].value;
    return NULL;
}

bool call_require(const struct call *call, enum option option, struct error *error)
{
    return call_has(call, option) ||
           FAIL_USAGE(error, "%s needs --%s %s", call->command->name, option_specs[option].name,
                      option_specs[option].value);
}

bool call_whole(const struct call *call, enum option option, int64_t least, int64_t most,
                int64_t *number, struct error *error)
{
    return !call_has(call, option) || whole_parse(call->value[option], least, most, number) ||
           FAIL_USAGE(error,
                      "--%s takes a whole number from %" PRId64 " to %" PRId64 ", not \"%s\"",
                      option_specs[option].name, least, most, call->value[option]);
}

bool call_seconds(const struct call *call, enum option option, double least, double *seconds,
                  struct error *error)
{
    const double most = 1e9;
    const char *text = call->value[option];
    struct decimal number;
    if (text == NULL)
        return true;
    *seconds = decimal_parse(text, strlen(text), &number) == DECIMAL_OK ? strtod(text, NULL) : -1;
    return (*seconds >= least && *seconds <= most) ||
           FAIL_USAGE(error, "--%s takes seconds from %g to %.0f, not \"%s\"",
                      option_specs[option].name, least, most, text);
}

bool call_choice(const struct call *call, enum option option, const char *const *choices,
                 int *index, struct error *error)
{
    if (!call_has(call, option))
        return true;
    *index = word_index(choices, call->value[option]);
    return *index >= 0 || FAIL_USAGE(error, "--%s takes %s, not \"%s\"", option_specs[option].name,
                                     words_or(choices).text, call->value[option]);
}

bool call_algorithms(struct call *call, const char **list, struct error *error)
{
    if (!call_has(call, OPTION_ALGORITHM))
        return true;
    struct text settings = {0};
    const bool ok =
        grid_expand(call->value[OPTION_ALGORITHM], &settings, error) &&
        ((*list = arena_text(&call->arena, text_string(&settings), settings.length)) != NULL ||
         FAIL_MEMORY(error));
    text_free(&settings);
    return ok;
}

const char *call_database_path(const struct call *call)
{
    const char *set = getenv("PACKDB_DB");
    return call_text(call, OPTION_DB, set != NULL && set[0] != '\0' ? set : "packdb.sqlite");
}

static void say_waiting(const char *path)
{
    say("waiting for another program to release its lock on %s", path);
}

bool call_open(struct call *call, enum db_access access, struct error *error)
{
    const char *path = call_database_path(call);
    if (call->db != NULL)
        return true;
    patience_tell(say_waiting);
    if (!db_open(path, access, &call->db, error))
        return false;
    if (db_is_on_network(path))
        say("warning: %s is on a network file system, where two processes at once can corrupt it. "
            "Keep it on a local disk; for many machines, see `packdb slurm --help` and `packdb "
            "shard --help`.",
            path);
    if (db_upgraded_from(call->db) == 1)
        finish_upgrade(path, db_file(call->db));
    return true;
}

bool call_check_output(const struct call *call, const char *path, struct error *error)
{
    return !db_is_file_of(call_database_path(call), path) ||
           FAIL(error, "%s: refusing to write over the database", path);
}

bool call_check_new_database(const struct call *call, const char *path, struct error *error)
{
    return call_check_output(call, path, error) &&
           staging_check_place(path, call_has(call, OPTION_FORCE), error);
}

static bool add_named(const struct call *call, const char *words, struct alias_list *aliases,
                      struct error *error)
{
    struct alias alias;
    return db_alias_search(call->db, words, &alias, error) &&
           alias_list_add(aliases, alias.id, error);
}

bool call_check_instances(const struct call *call, size_t first, struct error *error)
{
    const bool by_name = call->operand_count > first || call_has(call, OPTION_INSTANCE);
    const bool narrows = call_has(call, OPTION_TAG) || call_has(call, OPTION_WHERE);
    return (by_name != call_has(call, OPTION_SUITE) && !(by_name && narrows)) ||
           FAIL_USAGE(error, "%s needs either instances or --suite S, which --where can narrow",
                      call->command->name);
}

bool call_instances(const struct call *call, size_t first, struct alias_list *aliases,
                    struct error *error)
{
    const struct selection selection = {call->value[OPTION_SUITE], call->value[OPTION_TAG],
                                        call->value[OPTION_WHERE]};
    if (selection.suite != NULL)
        return db_suite_members(call->db, &selection, aliases, error) &&
               (aliases->count > 0 ||
                FAIL(error, "no instance of the suite \"%s\" is selected", selection.suite));
    bool ok = !call_has(call, OPTION_INSTANCE) ||
              add_named(call, call->value[OPTION_INSTANCE], aliases, error);
    for (size_t i = first; ok && i < call->operand_count; i++)
        ok = add_named(call, call->operands[i], aliases, error);
    return ok;
}

void call_free(struct call *call)
{
    say_retractions(call->db);
    db_close(call->db);
    free((void *)call->operands);
    text_free(&call->algorithms);
    arena_free(&call->arena);
}
