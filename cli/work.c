/* packdb work: solves queued jobs, as a daemon. */
#include "cli/faults.h"
#include "cli/retractions.h"
#include "cli/say.h"
#include "cli/solving.h"
#include "solver/jobs/process/host.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum {
    MOST_WORKERS = 1000,
    BAR_LENGTH = 24,
};

/* By the pace since the queue was last empty. It is 0 until a second of work gives a pace. */
static double seconds_left(const struct tally *tally, int64_t jobs_left)
{
    static double since_s;
    static size_t runs_before;
    const double now = seconds_on(CLOCK_MONOTONIC);
    if (jobs_left == 0 || since_s == 0) {
        since_s = now;
        runs_before = tally->runs;
    }
    if (tally->runs <= runs_before || now - since_s < 1)
        return 0;
    return (now - since_s) * (double)jobs_left / (double)(tally->runs - runs_before);
}

static void on_progress(const struct tally *tally, int64_t jobs_left)
{
    const size_t total = tally->runs + (size_t)jobs_left;
    struct phrase line = {""};
    if (jobs_left == 0) {
        phrase_add(&line, "waiting for jobs; %zu done", tally->runs);
    } else {
        const int filled = (int)(BAR_LENGTH * tally->runs / total);
        phrase_add(&line, "[%-*.*s] %zu of %s", BAR_LENGTH, filled, "########################",
                   tally->runs, counted(total, "job").text);
    }
    if (tally->failures > 0)
        phrase_add(&line, ", %zu failed", tally->failures);
    const double left_s = seconds_left(tally, jobs_left);
    if (left_s > 0)
        phrase_add(&line, "; about %s to go", duration(left_s < 1 ? 1 : left_s).text);
    show_progress(line.text);
}

bool work_options(const struct call *call, struct daemon_options *options, struct error *error)
{
    int64_t workers = min64((int64_t)host_processors(), MOST_WORKERS);
    *options = (struct daemon_options){
        .drain = call_has(call, OPTION_DRAIN),
        .lease_s = 60,
        .on_progress = can_show_progress() ? on_progress : NULL,
        .on_fault = say_fault,
        .on_retraction = say_retraction,
    };
    const bool ok = call_whole(call, OPTION_JOBS, 1, MOST_WORKERS, &workers, error) &&
                    call_seconds(call, OPTION_LEASE, 1, &options->lease_s, error);
    options->workers = (size_t)workers;
    return ok;
}

bool work_and_say(struct db *db, const struct daemon_options *options, struct tally *tally,
                  struct error *error)
{
    const double start = seconds_on(CLOCK_MONOTONIC);
    const bool ok = daemon_run(db, options, tally, error);
    struct phrase line = {""};
    phrase_add(&line, "stored %s in %.1f s", counted(tally->runs, "run").text,
               seconds_on(CLOCK_MONOTONIC) - start);
    if (tally->failures > 0)
        phrase_add(&line, ", %zu without a packing", tally->failures);
    if (tally->dropped > 0)
        phrase_add(&line,
                   "; dropped %zu whose lease was lost or that were cancelled or done before",
                   tally->dropped);
    if (ok && tally->interrupted)
        phrase_add(&line, "; stopped, and any unfinished jobs are back in the queue");
    say("%s", line.text);
    say_way_out();
    return ok;
}

bool work_through(struct db *db, struct daemon_options *options, struct error *error)
{
    options->drain = true;
    options->chosen_only = true;
    struct tally tally;
    return work_and_say(db, options, &tally, error) &&
           (!tally.interrupted || FAIL(error, "interrupted; the same command goes on from here"));
}

static bool run(struct call *call, struct error *error)
{
    struct daemon_options options;
    struct tally tally;
    const char *path = call->value[OPTION_LOG];
    const bool is_new = access(call_database_path(call), F_OK) != 0;
    if (!work_options(call, &options, error) || !call_open(call, DB_CREATE, error))
        return false;
    if (is_new)
        say("note: there was no %s, so it is a new database with no jobs",
            call_database_path(call));
    if (path != NULL && !call_check_output(call, path, error))
        return false;
    if (path != NULL && (options.log = strcmp(path, "-") == 0 ? stderr : fopen(path, "ae")) == NULL)
        return FAIL_SYSTEM(error, "%s: cannot write: %s", path, strerror(errno));
    options.on_progress = options.log == stderr ? NULL : options.on_progress;
    const bool ok = work_and_say(call->db, &options, &tally, error);
    if (options.log == NULL || options.log == stderr)
        return ok;
    const bool is_whole = !ferror(options.log);
    const bool is_closed = fclose(options.log) == 0;
    return ok && ((is_whole && is_closed) ||
                  FAIL_SYSTEM(error, "%s: some of the log could not be written", path));
}

const struct command command_work = {
    .name = "work",
    .usage = "[--jobs N] [--drain]",
    .summary = "Solve queued jobs, as a daemon",
    .details = "It sleeps while the queue is empty. SIGINT and SIGTERM put unfinished jobs back.\n"
               "Several daemons may share a database on one host.",
    .example = "packdb work --jobs 4 --drain",
    .options = {OPTIONS(OPTION_JOBS, OPTION_DRAIN, OPTION_LEASE, OPTION_LOG)},
    .run = run,
};
