/* cancel, and retry, which undoes it. */
#include "cli/call.h"
#include "cli/say.h"
#include "db/control.h"

#include <string.h>

static bool open_with_filter(struct call *call, struct job_filter *filter, struct error *error)
{
    *filter = (struct job_filter){call->value[OPTION_EXPERIMENT], call->value[OPTION_SUITE], NULL};
    return call_algorithms(call, &filter->algorithm, error) && call_open(call, DB_WRITE, error) &&
           (filter->experiment == NULL ||
            db_experiment_require(call->db, filter->experiment, error)) &&
           (filter->suite == NULL || db_suite_require(call->db, filter->suite, error));
}

static bool cancel(struct call *call, struct error *error)
{
    struct job_filter filter;
    size_t count = 0;
    if (!open_with_filter(call, &filter, error) || !db_jobs_cancel(call->db, filter, &count, error))
        return false;
    say("cancelled %s", counted(count, "job").text);
    return true;
}

static bool retry(struct call *call, struct error *error)
{
    static const char *const known[] = {"cancelled", "crashed",  "invalid", "memout",
                                        "timeout",   "unsolved", "sharded", NULL};
    const char *statuses =
        call_text(call, OPTION_STATUS, "cancelled,crashed,invalid,memout,timeout");
    const char *at = statuses;
    do {
        struct phrase word = {""};
        phrase_add(&word, "%.*s", (int)strcspn(at, ","), at);
        if (word_index(known, word.text) < 0)
            return FAIL_USAGE(error, "--status takes a list of %s, not \"%s\"",
                              words_or(known).text, word.text);
        at += strcspn(at, ",");
    } while (*at++ == ',');
    struct job_filter filter;
    size_t count = 0;
    if (!open_with_filter(call, &filter, error) ||
        !db_jobs_retry(call->db, filter, statuses, &count, error))
        return false;
    say("queued %s again", counted(count, "job").text);
    return true;
}

const struct command command_cancel = {
    .name = "cancel",
    .usage = "[--experiment E] [--suite S] [--algorithm A]",
    .summary = "Take unfinished jobs out of the queue, and stop those that run",
    .example = "packdb cancel --experiment first --algorithm exact",
    .options = {OPTIONS(OPTION_EXPERIMENT, OPTION_SUITE, OPTION_ALGORITHM)},
    .run = cancel,
};

const struct command command_retry = {
    .name = "retry",
    .usage = "[--experiment E] [--suite S] [--algorithm A] [--status LIST]",
    .summary = "Queue cancelled and failed jobs again",
    .details = "Their failed runs are deleted. A run with a packing never is.",
    .example = "packdb retry --experiment first --status crashed,memout",
    .options = {OPTIONS(OPTION_EXPERIMENT, OPTION_SUITE, OPTION_ALGORITHM, OPTION_STATUS)},
    .run = retry,
};
