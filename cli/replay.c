/* packdb replay: runs stored runs again, and compares their packings. */
#include "solver/jobs/replay.h"
#include "cli/output.h"
#include "cli/say.h"

static bool run(struct call *call, struct error *error)
{
    const char *experiment = call->value[OPTION_EXPERIMENT];
    if (call_has(call, OPTION_RUN) == (experiment != NULL))
        return FAIL_USAGE(error, "replay needs one of --run ID and --experiment E");
    int64_t run_id = 0;
    struct replayed replayed = {0};
    const bool ok = call_whole(call, OPTION_RUN, 1, INT64_MAX, &run_id, error) &&
                    call_open(call, DB_READ, error) &&
                    (experiment == NULL || db_experiment_require(call->db, experiment, error)) &&
                    replay(call->db, run_id, experiment, &replayed, error);
    const size_t different = ok ? table_rows(&replayed.differences) : 0;
    if (ok)
        say("replayed %s with the same packing", counted(replayed.same, "run").text);
    if (ok && replayed.passed_over > 0)
        say("note: passed over %s without a packing or from an outside solver",
            counted(replayed.passed_over, "run").text);
    if (different > 0 || call_has(call, OPTION_FORMAT) || call_has(call, OPTION_OUTPUT))
        return output_table(call, &replayed.differences, (struct rendering){0}, ok, error) &&
               (different == 0 || FAIL(error, "%s did not repeat", counted(different, "run").text));
    table_free(&replayed.differences);
    return ok && (replayed.same > 0 || FAIL(error, "none of that can be replayed"));
}

const struct command command_replay = {
    .name = "replay",
    .usage = "(--run ID | --experiment E)",
    .summary = "Run stored runs again, and compare their packings",
    .details =
        "Each runs for its recorded steps. Those that differ are listed, and the exit status is 1.",
    .example = "packdb replay --experiment first",
    .options = {OPTIONS(OPTION_RUN, OPTION_EXPERIMENT), table_options},
    .run = run,
};
