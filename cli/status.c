/* packdb status: counts each experiment's jobs. */
#include "cli/reporting.h"
#include "cli/say.h"
#include "db/control.h"
#include "solver/jobs/daemon/backlog.h"
#include "solver/jobs/process/host.h"

#include <inttypes.h>
#include <unistd.h>

/* By the pace since `since` was taken; until there is one, by the jobs' limits. */
static struct phrase estimate(struct work_left now, struct work_left since, double elapsed_s)
{
    struct phrase line = {""};
    phrase_add(&line, "%s left, %" PRId64 " running", counted((size_t)now.jobs, "job").text,
               now.running);
    if (now.running == 0)
        phrase_add(&line, "; `packdb work` solves them");
    else if (now.jobs < since.jobs)
        phrase_add(&line, "; about %s to go",
                   duration(elapsed_s * (double)now.jobs / (double)(since.jobs - now.jobs)).text);
    else if (now.limits_s > 0)
        phrase_add(&line, "; about %s to go, by their limits",
                   duration(now.limits_s / (double)now.running).text);
    return line;
}

static bool look(const struct call *call, struct work_left *left, struct error *error)
{
    const char *experiment = call->value[OPTION_EXPERIMENT];
    int64_t abandoned = 0;
    if (!db_work_left(call->db, experiment, left, error) ||
        !backlog_count_abandoned(call->db, experiment, &abandoned, error))
        return false;
    left->running = max64(left->running - abandoned, 0);
    return true;
}

static bool watch(struct call *call, struct error *error)
{
    struct work_left since = {0};
    double since_s = 0;
    for (struct work_left left; look(call, &left, error); (void)sleep(1)) {
        const double now = seconds_on(CLOCK_MONOTONIC);
        if (left.jobs == 0)
            return true;
        if (left.jobs > since.jobs || since.running == 0) {
            since = left;
            since_s = now;
        }
        if (can_show_progress())
            show_progress(estimate(left, since, now - since_s).text);
        else
            say("%s", estimate(left, since, now - since_s).text);
    }
    return false;
}

static bool run(struct call *call, struct error *error)
{
    int64_t abandoned = 0;
    const bool ok =
        call_open(call, DB_READ, error) && (!call_has(call, OPTION_WATCH) || watch(call, error)) &&
        backlog_count_abandoned(call->db, call->value[OPTION_EXPERIMENT], &abandoned, error) &&
        print_report(call, &status_report, error);
    if (ok && abandoned > 0)
        say("note: no daemon is at work on %s shown as running; `packdb work` starts over on such "
            "jobs",
            counted((size_t)abandoned, "job").text);
    return ok;
}

const struct command command_status = {
    .name = "status",
    .usage = "[--watch] [OPTION...]",
    .summary = "Count each experiment's pending, running and done jobs",
    .example = "packdb status --experiment first --watch",
    .options = {OPTIONS(OPTION_EXPERIMENT, OPTION_WATCH), table_options},
    .run = run,
};
