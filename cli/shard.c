/* packdb shard: splits pending jobs over self-contained files. */
#include "cli/say.h"
#include "cli/sharing.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

bool sharding_options(struct call *call, const char *folder, struct sharding *sharding,
                      struct error *error)
{
    int64_t count = 0;
    const bool ok = call_require(call, OPTION_EXPERIMENT, error) &&
                    call_require(call, OPTION_SHARD_COUNT, error) &&
                    call_whole(call, OPTION_SHARD_COUNT, 1, MOST_SHARDS, &count, error) &&
                    call_open(call, DB_WRITE, error) &&
                    db_experiment_require(call->db, call->value[OPTION_EXPERIMENT], error) &&
                    (mkdir(folder, 0777) == 0 || errno == EEXIST ||
                     FAIL_SYSTEM(error, "%s: cannot make the folder: %s", folder, strerror(errno)));
    *sharding = (struct sharding){
        .experiment = call->value[OPTION_EXPERIMENT], .folder = folder, .count = (size_t)count};
    return ok;
}

static bool run(struct call *call, struct error *error)
{
    struct sharding sharding;
    if (!call_require(call, OPTION_OUT, error) ||
        !sharding_options(call, call->value[OPTION_OUT], &sharding, error) ||
        !db_shard(call->db, &sharding, error))
        return false;
    if (sharding.jobs == 0)
        return FAIL(error, "the experiment has no pending jobs; `packdb retry --status sharded` "
                           "takes back those of lost shards");
    say("wrote %s to %s in %s", counted(sharding.jobs, "job").text,
        counted(sharding.count, "shard").text, sharding.folder);
    return true;
}

const struct command command_shard = {
    .name = "shard",
    .usage = "--experiment E --count N --out DIR",
    .summary = "Split pending jobs over self-contained files",
    .details =
        "Solve each anywhere with `packdb --db FILE work --drain`; `packdb merge` takes them back.",
    .example = "packdb shard --experiment first --count 8 --out shards",
    .options = {OPTIONS(OPTION_EXPERIMENT, OPTION_SHARD_COUNT, OPTION_OUT)},
    .run = run,
};
