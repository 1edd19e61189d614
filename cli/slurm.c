/* packdb slurm: solves an experiment on a Slurm cluster. */
#include "cli/say.h"
#include "cli/sharing.h"
#include "importers/export.h"
#include "importers/input/bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* One script for both jobs. All that varies comes as its arguments, so nothing needs quoting. */
static const char script[] =
    "#!/bin/sh\n"
    "# usage: job.sh PACKDB FOLDER [DATABASE]; with a database it merges, and else solves a "
    "shard.\n"
    "[ $# -lt 3 ] || exec \"$1\" --db \"$3\" merge \"$2\"/shard-*.sqlite\n"
    "shard=$2/shard-$SLURM_ARRAY_TASK_ID.sqlite\n"
    "scratch=$(mktemp -d \"${SLURM_TMPDIR:-${TMPDIR:-/tmp}}/packdb-XXXXXX\") || exit\n"
    "trap 'rm -rf \"$scratch\"' EXIT\n"
    "cp \"$shard\" \"$scratch/shard.sqlite\" || exit\n"
    "\"$1\" --db \"$scratch/shard.sqlite\" work --drain --jobs \"${SLURM_CPUS_PER_TASK:-1}\" &\n"
    "daemon=$!\n"
    "trap 'trap \"\" TERM; kill -TERM $daemon 2>/dev/null' TERM\n"
    "wait $daemon || wait $daemon\n"
    "trap '' TERM\n"
    "\"$1\" --db \"$scratch/shard.sqlite\" backup --force \"$shard\"\n";

/* Runs a command of Slurm's, and gives the first word that it prints. */
static bool ask(const char *const *words, struct phrase *answer, struct error *error)
{
    int ends[2];
    posix_spawn_file_actions_t actions;
    if (pipe2(ends, O_CLOEXEC) != 0 || posix_spawn_file_actions_init(&actions) != 0)
        return FAIL_SYSTEM(error, "cannot run %s: %s", words[0], strerror(errno));
    pid_t pid = 0;
    int fault = posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    fault = fault != 0
                ? fault
                : posix_spawnp(&pid, words[0], &actions, NULL, (char *const *)words, environ);
    (void)posix_spawn_file_actions_destroy(&actions);
    (void)close(ends[1]);
    *answer = (struct phrase){""};
    char bytes[256];
    for (ssize_t got; (got = read(ends[0], bytes, sizeof bytes)) > 0;)
        phrase_add(answer, "%.*s", (int)got, bytes);
    (void)close(ends[0]);
    answer->text[strcspn(answer->text, "; \n")] = '\0';
    if (fault != 0)
        return FAIL_SYSTEM(error, "cannot run %s: %s; `packdb shard` works without Slurm", words[0],
                           strerror(fault));
    int status = 0;
    return (waitpid(pid, &status, 0) == pid && status == 0) ||
           FAIL_SYSTEM(error, "%s failed; the same command goes on from here", words[0]);
}

struct campaign {
    const struct call *call;
    char folder[PATH_MAX], database[PATH_MAX], program[PATH_MAX];
    struct phrase name; /* the jobs' name follows from the folder */
    struct text script_path, folder_option;
};

static bool set_up(struct campaign *campaign, const char *folder, struct error *error)
{
    struct hash hash;
    if (realpath(folder, campaign->folder) == NULL ||
        realpath(call_database_path(campaign->call), campaign->database) == NULL ||
        realpath("/proc/self/exe", campaign->program) == NULL)
        return FAIL_SYSTEM(error, "%s: %s", folder, strerror(errno));
    if (!hash_bytes(campaign->folder, strlen(campaign->folder), &hash, error))
        return false;
    phrase_add(&campaign->name, "packdb-%.8s", hash.hex);
    text_format(&campaign->script_path, "%s/job.sh", campaign->folder);
    text_format(&campaign->folder_option, "--chdir=%s", campaign->folder);
    struct phrase earlier;
    return (!(campaign->script_path.failed || campaign->folder_option.failed) ||
            FAIL_MEMORY(error)) &&
           ask((const char *const[]){"squeue", "--noheader", "--format=%F", "--name",
                                     campaign->name.text, NULL},
               &earlier, error) &&
           (earlier.text[0] == '\0' || FAIL(error,
                                            "Slurm's job %s is still at work on this experiment; "
                                            "wait for it, or scancel --name %s",
                                            earlier.text, campaign->name.text));
}

static bool take_back_shards(const struct campaign *campaign, struct error *error)
{
    bool ok = true;
    for (size_t number = MOST_SHARDS; ok && number > 0; number--) {
        struct text path = {0};
        shard_path(campaign->folder, number, &path);
        if (path.failed)
            ok = FAIL_MEMORY(error);
        else if (access(path.chars, F_OK) == 0)
            ok = merge_and_say(campaign->call->db, path.chars, error) &&
                 (unlink(path.chars) == 0 ||
                  FAIL_SYSTEM(error, "%s: cannot remove: %s", path.chars, strerror(errno)));
        text_free(&path);
    }
    return ok;
}

/* The user's options come first, so that they cannot undo those that the scheme needs. */
static bool submit_job(const struct campaign *campaign, const char *option, const char *database,
                       struct phrase *id, struct error *error)
{
    const struct call *call = campaign->call;
    const char *const own[] = {"--parsable",
                               "--job-name",
                               campaign->name.text,
                               campaign->folder_option.chars,
                               option,
                               campaign->script_path.chars,
                               campaign->program,
                               campaign->folder,
                               database,
                               NULL};
    const char **words = array_new(1 + call->operand_count + COUNT_OF(own), sizeof *words);
    if (words == NULL)
        return FAIL_MEMORY(error);
    words[0] = "sbatch";
    memcpy(words + 1, call->operands, call->operand_count * sizeof *words);
    memcpy(words + 1 + call->operand_count, own, sizeof own);
    const bool ok = ask(words, id, error);
    free(words);
    return ok;
}

static bool submit_jobs(const struct campaign *campaign, const struct sharding *sharding,
                        struct error *error)
{
    struct text content = {0};
    struct phrase range = {""};
    struct phrase after = {""};
    struct phrase array = {""};
    struct phrase merge = {""};
    text_put(&content, script);
    phrase_add(&range, "--array=1-%zu", sharding->count);
    bool ok = bytes_write(campaign->script_path.chars, &content, error) &&
              submit_job(campaign, range.text, NULL, &array, error);
    text_free(&content);
    phrase_add(&after, "--dependency=afterany:%s", array.text);
    ok = ok && submit_job(campaign, after.text, campaign->database, &merge, error);
    if (ok)
        say("submitted %s in %s as Slurm's job %s; job %s merges them. The logs are in %s",
            counted(sharding->jobs, "job").text, counted(sharding->count, "shard").text, array.text,
            merge.text, sharding->folder);
    return ok;
}

static bool run(struct call *call, struct error *error)
{
    struct text usual = {0};
    text_format(&usual, "%s.slurm-", call_database_path(call));
    export_file_name(call_text(call, OPTION_EXPERIMENT, ""), &usual);
    struct sharding sharding = {0};
    struct campaign campaign = {.call = call};
    bool ok = (!usual.failed || FAIL_MEMORY(error)) &&
              sharding_options(call, call_text(call, OPTION_OUT, usual.chars), &sharding, error) &&
              set_up(&campaign, sharding.folder, error) && take_back_shards(&campaign, error);
    sharding.takes_sharded = true;
    ok = ok && db_shard(call->db, &sharding, error) &&
         (sharding.jobs == 0 || submit_jobs(&campaign, &sharding, error));
    if (ok && sharding.jobs == 0)
        say("no job of the experiment is missing");
    text_free(&usual);
    text_free(&campaign.script_path);
    text_free(&campaign.folder_option);
    return ok;
}

const struct command command_slurm = {
    .name = "slurm",
    .usage = "--experiment E --count N [--out DIR] [-- SBATCH OPTIONS]",
    .summary = "Solve an experiment on a Slurm cluster",
    .details = "It submits a job array over shards, and a job that merges them. Running it "
               "again\nsubmits only what is missing.",
    .example = "packdb slurm --experiment first --count 100 -- --time=2:00:00 --cpus-per-task=4",
    .most_operands = MANY,
    .options = {OPTIONS(OPTION_EXPERIMENT, OPTION_SHARD_COUNT, OPTION_OUT)},
    .run = run,
};
