/* packdb run: imports, solves and prints the ratios in one step. */
#include "cli/intake.h"
#include "cli/reporting.h"
#include "cli/scoping.h"
#include "cli/solving.h"
#include "db/jobs.h"
#include "solver/jobs/setting.h"

#include <stdlib.h>
#include <string.h>

/* Where the options say what the instances will be, an algorithm is refused before any is stored.
 */
static bool check_early(const struct call *call, const struct submission *submission,
                        struct error *error)
{
    struct import_options options;
    struct settings settings;
    return intake_options(call, &options, error) &&
           (!options.has_problem ||
            settings_parse(submission->known, submission->algorithms, options.problem,
                           options.variant, &settings, error));
}

static int by_id(const void *a, const void *b)
{
    return compare128(*(const int64_t *)a, *(const int64_t *)b);
}

/* Keeps those of the imported names that meet --where, and lists their suites. */
static bool narrow(const struct call *call, struct alias_list *aliases, struct text *suites,
                   struct error *error)
{
    struct alias_list meeting = {0};
    struct alias previous = {0};
    size_t kept = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < aliases->count; i++) {
        struct alias alias;
        ok = db_alias_load(call->db, aliases->ids[i], &alias, error);
        if (ok && strcmp(alias.suite, previous.suite) != 0) {
            meeting.count = 0;
            scope_list_add(suites, alias.suite);
            ok = db_suite_members(call->db,
                                  &(struct selection){alias.suite, NULL, call->value[OPTION_WHERE]},
                                  &meeting, error);
            previous = alias;
        }
        if (ok && meeting.count > 0 &&
            bsearch(&alias.id, meeting.ids, meeting.count, sizeof alias.id, by_id) != NULL)
            aliases->ids[kept++] = alias.id;
    }
    free(meeting.ids);
    aliases->count = kept;
    return ok && (kept > 0 || FAIL(error, "no instance meets --where")) &&
           (!suites->failed || FAIL_MEMORY(error));
}

static bool import_and_say(struct call *call, struct store *store, size_t *faults,
                           struct error *error)
{
    struct text namings = {0};
    store->namings = &namings;
    const bool ok = import_operands(call, store, faults, error);
    intake_say_lines("note: ", &namings);
    store->namings = NULL;
    text_free(&namings);
    return ok;
}

/* A grid of limits gets a row for each. */
static bool print_ratios(struct call *call, const char *experiment, const char *suites,
                         struct error *error)
{
    const bool has_grid = strchr(call_text(call, OPTION_TIME_LIMIT, ""), '/') != NULL ||
                          strchr(call_text(call, OPTION_STEPS, ""), '/') != NULL;
    struct scope scope = {.suites = suites, .by = has_grid ? "suite,limit" : NULL};
    struct text jobs = {0};
    bool ok = scope_list_one(call, experiment, &scope.experiments, error) &&
              db_chosen_jobs(call->db, &jobs, error);
    scope.jobs = jobs.chars;
    ok = ok && print_scoped(call, report_named(reports, "ratios"), &scope, error);
    text_free(&jobs);
    return ok;
}

static bool run(struct call *call, struct error *error)
{
    struct submission submission;
    struct daemon_options options;
    struct store store = {0};
    size_t faults = 0;
    struct text suites = {0};
    const bool ok = submission_options(call, &submission, error) &&
                    work_options(call, &options, error) && check_early(call, &submission, error) &&
                    import_and_say(call, &store, &faults, error) &&
                    narrow(call, &store.aliases, &suites, error) &&
                    submit_and_say(call->db, &submission, &store.aliases, error) &&
                    work_through(call->db, &options, error) &&
                    print_ratios(call, submission.experiment, suites.chars, error);
    free(store.aliases.ids);
    text_free(&suites);
    return ok &&
           (faults == 0 || FAIL(error, "%s could not be imported, so the table is without them",
                                counted(faults, "file").text));
}

const struct command command_run = {
    .name = "run",
    .usage = "PATH... [OPTION...]",
    .summary = "Import, solve and print the ratios, all in one",
    .details =
        "Without --algorithm it runs auto, for a second an instance. It works only on its own\n"
        "jobs, and does not repeat those that the experiment has done. Another variant, or an "
        "edited\n"
        "file, is stored under a new name, and a note tells which.",
    .example = "packdb run hopper-c/ --problem strip --algorithm nfdh,steinberg,skyline",
    .least_operands = 1,
    .most_operands = MANY,
    .options = {instance_options, reading_options, job_options,
                OPTIONS(OPTION_PUBLISHED, OPTION_JOBS), table_options},
    .run = run,
};
