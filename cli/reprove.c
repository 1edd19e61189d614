/* packdb reprove: proves again the bounds that are retracted or lack a certificate. */
#include "cli/retractions.h"
#include "cli/say.h"
#include "cli/solving.h"
#include "db/audit.h"
#include "db/retractions.h"
#include "solver/jobs/certify.h"

#include <math.h>
#include <stdlib.h>

static const double QUICK_TIME_S = 1;
static const double USUAL_TIME_S = 10;

struct reproving {
    struct db *db;
    const char *suite; /* NULL for all */
    struct submission submission;
    struct daemon_options options;
    struct alias_list in_doubt;
};

static bool read_options(struct call *call, struct reproving *reproving, struct error *error)
{
    struct submission *submission = &reproving->submission;
    reproving->suite = call->value[OPTION_SUITE];
    if (!submission_options(call, submission, error))
        return false;
    submission->experiment = "reprove";
    if (submission->limits.time_s == 0 && submission->limits.steps == 0)
        submission->limits.time_s = USUAL_TIME_S;
    return work_options(call, &reproving->options, error);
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

static bool find_doubts(struct reproving *reproving, struct error *error)
{
    reproving->in_doubt.count = 0;
    return db_aliases_in_doubt(reproving->db, reproving->suite, &reproving->in_doubt, error);
}

/* Finishes what an interrupted call has left. The new jobs get a new seed, or they would be taken
 * for done. */
static bool resume(struct reproving *reproving, struct error *error)
{
    struct seed_range *seeds = &reproving->submission.seeds.ranges[0];
    bool has_unfinished = false;
    if (!db_experiment_resume(reproving->db, reproving->submission.experiment, &has_unfinished,
                              &seeds->first, error))
        return false;
    seeds->last = seeds->first;
    return !has_unfinished || (work_through(reproving->db, &reproving->options, error) &&
                               find_doubts(reproving, error));
}

static bool search(struct reproving *reproving, const char *algorithm, double time_s,
                   struct error *error)
{
    struct submission submission = reproving->submission;
    submission.algorithms = algorithm;
    submission.limits.time_s = time_s;
    return reproving->in_doubt.count == 0 ||
           (submit_and_say(reproving->db, &submission, &reproving->in_doubt, error) &&
            work_through(reproving->db, &reproving->options, error) &&
            find_doubts(reproving, error));
}

/* A run does not end when the doubt does, so a short one comes first. */
static bool settle(struct reproving *reproving, struct error *error)
{
    const size_t before = reproving->in_doubt.count;
    const double time_s = reproving->submission.limits.time_s;
    if (!resume(reproving, error) ||
        !search(reproving, "auto", fmin(time_s, QUICK_TIME_S), error) ||
        !search(reproving, "exact", time_s, error))
        return false;
    const size_t after = reproving->in_doubt.count;
    if (before == 0)
        say("no bound waits for a search");
    else
        say("settled %zu of %s in doubt%s", before > after ? before - after : 0,
            counted(before, "instance").text,
            after > 0 ? "; a longer --time-limit may settle the rest" : "");
    return true;
}

static bool run(struct call *call, struct error *error)
{
    struct reproving reproving = {0};
    if (!read_options(call, &reproving, error) || !call_open(call, DB_WRITE, error))
        return false;
    reproving.db = call->db;
    const bool ok =
        (reproving.suite == NULL || db_suite_require(call->db, reproving.suite, error)) &&
        certify(call->db, error) && find_doubts(&reproving, error) && settle(&reproving, error);
    free(reproving.in_doubt.ids);
    return ok;
}

const struct command command_reprove = {
    .name = "reprove",
    .usage = "[--suite S] [--time-limit SECONDS]",
    .summary = "Prove again the bounds that are retracted or lack a certificate",
    .details = "It works the quick bounds out again, with certificates. On each instance that is "
               "still in\n"
               "doubt it runs auto for a second, and then exact for 10 seconds or the time limit.\n"
               "The runs go to the experiment \"reprove\"; older runs stay as they are.",
    .example = "packdb reprove --time-limit 60",
    .options = {OPTIONS(OPTION_SUITE, OPTION_TIME_LIMIT, OPTION_STEPS, OPTION_MEMORY_LIMIT,
                        OPTION_JOBS)},
    .run = run,
};
