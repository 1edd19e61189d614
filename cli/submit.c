/* packdb submit: queues a job for each instance, algorithm and seed. */
#include "cli/say.h"
#include "cli/solving.h"
#include "core/decimal.h"
#include "solver/jobs/catalogue.h"
#include "solver/jobs/setting.h"
#include "solver/registry.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The file is opened only for a name that is not built in. */
static bool find_algorithms(struct call *call, struct submission *submission, struct error *error)
{
    submission->known = algorithms;
    return settings_check(algorithms, submission->algorithms, error) ||
           (access(call_database_path(call), F_OK) == 0 && call_open(call, DB_WRITE, error) &&
            catalogue_load(call->db, &call->arena, &submission->known, error) &&
            settings_check(submission->known, submission->algorithms, error));
}

static bool read_priority(const char *text, struct submission *submission, struct error *error)
{
    submission->has_priority = text != NULL;
    if (text != NULL && !whole_parse(text + (text[0] == '-'), 0, INT32_MAX, &submission->priority))
        return FAIL_USAGE(error, "--priority takes a whole number such as 5 or -1, not \"%s\"",
                          text);
    submission->priority =
        text != NULL && text[0] == '-' ? -submission->priority : submission->priority;
    return true;
}

/* Reads --time-limit or --steps, whose values slashes part. */
static bool read_grid(const struct call *call, enum option option, struct submission *submission,
                      size_t *count, struct error *error)
{
    const char *at = call->value[option];
    if (at == NULL)
        return true;
    do {
        if (*count == MAX_LIMITS)
            return FAIL_USAGE(error, "--%s takes at most %d values", option_specs[option].name,
                              MAX_LIMITS);
        const size_t length = strcspn(at, "/");
        struct phrase value = {""};
        phrase_add(&value, "%.*s", (int)length, at);
        struct call single = *call;
        single.value[option] = value.text;
        if (option == OPTION_STEPS
                ? !call_whole(&single, option, 1, INT64_MAX, &submission->steps[*count], error)
                : !call_seconds(&single, option, 0.001, &submission->times_s[*count], error))
            return false;
        ++*count;
        at += length;
    } while (*at++ == '/');
    return true;
}

bool submission_options(struct call *call, struct submission *submission, struct error *error)
{
    *submission = (struct submission){.experiment = call_text(call, OPTION_EXPERIMENT, "default"),
                                      .algorithms = "auto"};
    const bool ok =
        name_check(submission->experiment, "experiment", error) &&
        call_algorithms(call, &submission->algorithms, error) &&
        find_algorithms(call, submission, error) &&
        read_priority(call->value[OPTION_PRIORITY], submission, error) &&
        seeds_parse(call_text(call, OPTION_SEEDS, "1"), &submission->seeds, error) &&
        read_grid(call, OPTION_TIME_LIMIT, submission, &submission->time_count, error) &&
        read_grid(call, OPTION_STEPS, submission, &submission->step_count, error) &&
        call_whole(call, OPTION_MEMORY_LIMIT, 1, 1000000000, &submission->limits.memory_mb, error);
    submission->limits.time_s = submission->times_s[0];
    submission->limits.steps = submission->steps[0];
    return ok;
}

bool submit_and_say(struct db *db, const struct submission *submission,
                    const struct alias_list *aliases, struct error *error)
{
    struct submitted submitted;
    const bool ok = submit(db, submission, aliases, &submitted, error);
    for (const char *line = text_string(&submitted.notes);
         ok && !submitted.notes.failed && *line != '\0'; line += strcspn(line, "\n") + 1)
        say("note: %.*s", (int)strcspn(line, "\n"), line);
    text_free(&submitted.notes);
    if (!ok)
        return false;
    struct phrase known = {""};
    if (submitted.known > 0)
        phrase_add(&known, "; %zu there already", submitted.known);
    say("queued %s in the experiment \"%s\"%s", counted(submitted.queued, "job").text,
        submission->experiment, known.text);
    return true;
}

static bool run(struct call *call, struct error *error)
{
    struct submission submission;
    struct alias_list aliases = {0};
    const bool ok = call_require(call, OPTION_ALGORITHM, error) &&
                    call_check_instances(call, 0, error) &&
                    submission_options(call, &submission, error) &&
                    call_open(call, DB_WRITE, error) && call_instances(call, 0, &aliases, error) &&
                    submit_and_say(call->db, &submission, &aliases, error);
    free(aliases.ids);
    return ok;
}

const struct command command_submit = {
    .name = "submit",
    .usage = "--experiment E --suite S --algorithm A[:key=value...][,A...] [OPTION...]",
    .summary = "Queue a job for each instance, algorithm and seed",
    .details = "Submitting the same job again changes nothing, unless it was cancelled or its "
               "algorithm\nhas a new version. Slashes make a grid, as in --algorithm "
               "containers:eps=0.1/0.2 or\n--time-limit 1/5. `packdb work` solves the jobs.",
    .example = "packdb submit --experiment first --suite hopper-c --algorithm nfdh,skyline --where "
               "'items < 50'",
    .options = {OPTIONS(OPTION_SUITE, OPTION_INSTANCE, OPTION_TAG), job_options},
    .run = run,
};
