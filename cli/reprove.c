/* packdb reprove: proves again the bounds that are retracted or lack a certificate. */
#include "cli/retractions.h"
#include "cli/say.h"
#include "cli/solving.h"
#include "db/audit.h"
#include "db/retractions.h"
#include "solver/jobs/certify.h"

#include <stdlib.h>

static const double USUAL_TIME_S = 10;

static bool read_submission(struct call *call, struct submission *submission, struct error *error)
{
    call->value[OPTION_EXPERIMENT] = call_text(call, OPTION_EXPERIMENT, "reprove");
    call->value[OPTION_ALGORITHM] = call_text(call, OPTION_ALGORITHM, "exact");
    if (!submission_options(call, submission, error))
        return false;
    if (submission->limits.time_s == 0 && submission->limits.steps == 0)
        submission->limits.time_s = USUAL_TIME_S;
    return true;
}

static bool certify(struct db *db, struct error *error)
{
    size_t count = 0;
    if (!db_retract_damaged(db, error))
        return false;
    say_retractions(db);
    if (!certify_quick_bounds(db, true, &count, error))
        return false;
    if (count > 0)
        say("worked out the quick bounds of %s again", counted(count, "instance").text);
    return true;
}

/* Each call takes a new seed, so that its jobs are new too. */
static bool search(struct db *db, struct submission *submission, struct daemon_options *options,
                   const struct alias_list *aliases, struct error *error)
{
    struct seed_range *seed = &submission->seeds.ranges[0];
    if (!db_unfinished_seed(db, submission->experiment, &seed->first, error))
        return false;
    seed->last = seed->first;
    return submit_and_say(db, submission, aliases, error) && work_through(db, options, error);
}

static void say_outcome(size_t before, size_t after)
{
    if (before == 0)
        say("no bound waits for a search");
    else
        say("settled %zu of %s in doubt%s", before > after ? before - after : 0,
            counted(before, "instance").text,
            after > 0 ? "; a longer --time-limit may settle the rest" : "");
}

static bool run(struct call *call, struct error *error)
{
    const char *suite = call->value[OPTION_SUITE];
    struct submission submission;
    struct daemon_options options;
    struct alias_list before = {0};
    struct alias_list after = {0};
    const bool ok =
        read_submission(call, &submission, error) && work_options(call, &options, error) &&
        call_open(call, DB_WRITE, error) &&
        (suite == NULL || db_suite_require(call->db, suite, error)) && certify(call->db, error) &&
        db_aliases_in_doubt(call->db, suite, &before, error) &&
        (before.count == 0 || search(call->db, &submission, &options, &before, error)) &&
        db_aliases_in_doubt(call->db, suite, &after, error);
    if (ok)
        say_outcome(before.count, after.count);
    free(before.ids);
    free(after.ids);
    return ok;
}

const struct command command_reprove = {
    .name = "reprove",
    .usage = "[--suite S] [--time-limit SECONDS]",
    .summary = "Prove again the bounds that are retracted or lack a certificate",
    .details = "It works the quick bounds out again, with certificates. Then it runs exact for 10 "
               "seconds\non each instance that is still in doubt, in the experiment \"reprove\". "
               "Old runs stay as they are.",
    .example = "packdb reprove --time-limit 60",
    .options = {OPTIONS(OPTION_SUITE, OPTION_EXPERIMENT, OPTION_ALGORITHM, OPTION_TIME_LIMIT,
                        OPTION_STEPS, OPTION_MEMORY_LIMIT, OPTION_JOBS)},
    .run = run,
};
