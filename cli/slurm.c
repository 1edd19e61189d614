/* packdb slurm: solves an experiment on a Slurm cluster. */
#include "cli/say.h"
#include "cli/sharing.h"
#include "cli/slurm_tools.h"
#include "importers/export.h"
#include "importers/input/bytes.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    USUAL_SAVE_S = 120
};

/* One script for all jobs. All that varies comes as its arguments, so nothing needs quoting. Slurm
 * may send SIGTERM to every process of a task or to the script alone. A save ignores it. */
static const char script[] =
    "#!/bin/sh\n"
    "# job.sh PACKDB FOLDER OFFSET SECONDS  solves a shard, and saves it every so many seconds\n"
    "# job.sh PACKDB FOLDER DATABASE        merges the shards\n"
    "packdb=$1 seconds=${4:-}\n"
    "[ -n \"$seconds\" ] || exec \"$packdb\" --db \"$3\" merge \"$2\"/shard-*.sqlite\n"
    "shard=$2/shard-$(($3 + SLURM_ARRAY_TASK_ID))\n"
    "scratch=$(mktemp -d \"${SLURM_TMPDIR:-${TMPDIR:-/tmp}}/packdb-XXXXXX\") || exit\n"
    "copy=$scratch/shard.sqlite\n"
    "cp \"$shard.sqlite\" \"$copy\" || { rm -rf \"$scratch\"; exit 1; }\n"
    "save() (\n"
    "    trap '' TERM\n"
    "    \"$packdb\" --db \"$copy\" backup --force \"$shard.sqlite\" ||\n"
    "        \"$packdb\" --db \"$copy\" backup --force \"$shard-spare.sqlite\"\n"
    ")\n"
    "\"$packdb\" --db \"$copy\" work --drain --jobs \"${SLURM_CPUS_PER_TASK:-1}\" &\n"
    "daemon=$!\n"
    "trap 'trap \"\" TERM; kill -TERM $daemon 2>/dev/null' TERM\n"
    "(\n"
    "    trap 'kill $! 2>/dev/null; exit' TERM\n"
    "    while kill -0 $daemon 2>/dev/null; do\n"
    "        sleep \"$seconds\" &\n"
    "        wait $! && save\n"
    "    done\n"
    ") &\n"
    "saver=$!\n"
    "wait $daemon\n"
    "status=$?\n"
    "trap '' TERM\n"
    "[ $status -le 128 ] || wait $daemon\n"
    "kill $saver 2>/dev/null\n"
    "wait $saver\n"
    "for pause in 0 1 4; do\n"
    "    sleep $pause\n"
    "    save && rm -rf \"$scratch\" && exit $status\n"
    "done\n"
    "echo \"The runs could not be saved. They are in $copy on $(uname -n), for packdb merge.\" "
    ">&2\n"
    "exit 1\n";

struct campaign {
    const struct call *call;
    struct slurm_options options;
    double save_s;
    char folder[PATH_MAX], database[PATH_MAX], program[PATH_MAX];
    struct phrase name; /* the jobs' name follows from the folder */
    struct text script_path, clusters_path, folder_option;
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
    text_format(&campaign->clusters_path, "%s/clusters", campaign->folder);
    text_format(&campaign->folder_option, "--chdir=%s", campaign->folder);
    return !(campaign->script_path.failed || campaign->clusters_path.failed ||
             campaign->folder_option.failed) ||
           FAIL_MEMORY(error);
}

/* Asks the clusters that the folder's jobs went to, whichever are named this time. */
static bool check_earlier_jobs(const struct campaign *campaign, struct error *error)
{
    struct phrase clusters = campaign->options.clusters;
    FILE *file = fopen(campaign->clusters_path.chars, "re");
    if (file != NULL) {
        clusters.text[fread(clusters.text, 1, sizeof clusters.text - 1, file)] = '\0';
        (void)fclose(file);
    }
    struct phrase id;
    return slurm_find_job(clusters.text, campaign->name.text, &id, error) &&
           (id.text[0] == '\0' ||
            FAIL(error,
                 "Slurm's job %s is still at work on this experiment; wait for it, or scancel "
                 "--name %s%s%s",
                 id.text, campaign->name.text, clusters.text[0] != '\0' ? " --clusters " : "",
                 clusters.text));
}

/* Merges and removes a shard, or removes what a task left that was killed while it saved. */
static bool take_back(const struct campaign *campaign, const char *name, struct error *error)
{
    const bool is_shard = fnmatch("shard-[1-9]*.sqlite", name, 0) == 0;
    if (!is_shard && fnmatch("shard-[1-9]*.sqlite.part-??????*", name, 0) != 0)
        return true;
    struct text path = {0};
    text_format(&path, "%s/%s", campaign->folder, name);
    const bool ok = (!path.failed || FAIL_MEMORY(error)) &&
                    (!is_shard || merge_and_say(campaign->call->db, path.chars, error)) &&
                    (unlink(path.chars) == 0 ||
                     FAIL_SYSTEM(error, "%s: cannot remove: %s", path.chars, strerror(errno)));
    text_free(&path);
    return ok;
}

static bool take_back_shards(const struct campaign *campaign, struct error *error)
{
    struct dirent **entries = NULL;
    const int count = scandir(campaign->folder, &entries, NULL, versionsort);
    bool ok = count >= 0 || FAIL_SYSTEM(error, "%s: %s", campaign->folder, strerror(errno));
    for (int i = 0; i < count; i++) {
        ok = ok && take_back(campaign, entries[i]->d_name, error);
        free(entries[i]);
    }
    free(entries);
    return ok;
}

static bool write_file(const struct text *path, const char *string, struct error *error)
{
    struct text content = {0};
    text_put(&content, string);
    const bool ok = bytes_write(path->chars, &content, error);
    text_free(&content);
    return ok;
}

/* An array if there is a range, and else the merge. The dependency may be empty. */
static bool submit_job(struct campaign *campaign, const char *range, const char *dependency,
                       size_t offset, struct phrase *id, struct error *error)
{
    const struct numeral offset_word = numeral_of((int128)offset, 0);
    const struct numeral save_word = numeral_of_real(campaign->save_s);
    const char *own[12] = {"--job-name", campaign->name.text, campaign->folder_option.chars};
    const char **word = own + 3;
    if (dependency[0] != '\0') {
        *word++ = "--dependency";
        *word++ = dependency;
    }
    if (range != NULL)
        *word++ = range;
    *word++ = campaign->script_path.chars;
    *word++ = campaign->program;
    *word++ = campaign->folder;
    *word++ = range != NULL ? offset_word.text : campaign->database;
    *word = range != NULL ? save_word.text : NULL;
    return slurm_submit(&campaign->options, own, id, error);
}

/* A limit on tasks at once holds within one array, so each then waits for the one before it. */
static bool submit_arrays(struct campaign *campaign, size_t shards, size_t most, struct text *after,
                          struct error *error)
{
    const int64_t throttle = campaign->options.throttle;
    struct phrase dependency = campaign->options.dependency;
    text_put(after, "afterany");
    for (size_t offset = 0; offset < shards; offset += most) {
        struct phrase range = {""};
        struct phrase id;
        phrase_add(&range, "--array=1-%zu", shards - offset < most ? shards - offset : most);
        if (throttle > 0)
            phrase_add(&range, "%%%" PRId64, throttle);
        if (!submit_job(campaign, range.text, dependency.text, offset, &id, error))
            return false;
        text_format(after, ":%s", id.text);
        if (throttle > 0) {
            dependency = (struct phrase){""};
            phrase_add(&dependency, "afterany:%s", id.text);
        }
    }
    return !after->failed || FAIL_MEMORY(error);
}

static bool submit_jobs(struct campaign *campaign, const struct sharding *sharding, size_t most,
                        struct error *error)
{
    struct text after = {0};
    struct phrase merge;
    const bool ok = write_file(&campaign->script_path, script, error) &&
                    write_file(&campaign->clusters_path, campaign->options.clusters.text, error) &&
                    submit_arrays(campaign, sharding->count, most, &after, error) &&
                    submit_job(campaign, NULL, after.chars, 0, &merge, error);
    if (ok) {
        for (char *colon = after.chars; (colon = strchr(colon, ':')) != NULL;)
            *colon = ',';
        say("submitted %s in %s as Slurm's job%s %s; job %s merges them. The logs are in %s",
            counted(sharding->jobs, "job").text, counted(sharding->count, "shard").text,
            sharding->count > most ? "s" : "", after.chars + strlen("afterany,"), merge.text,
            sharding->folder);
    }
    text_free(&after);
    return ok;
}

static bool run(struct call *call, struct error *error)
{
    struct text usual = {0};
    text_format(&usual, "%s.slurm-", call_database_path(call));
    export_file_name(call_text(call, OPTION_EXPERIMENT, ""), &usual);
    struct sharding sharding = {0};
    struct campaign campaign = {.call = call, .save_s = USUAL_SAVE_S};
    size_t most = 0;
    bool ok = (!usual.failed || FAIL_MEMORY(error)) &&
              call_seconds(call, OPTION_SAVE_EVERY, 0.1, &campaign.save_s, error) &&
              slurm_options_parse(call->operands, call->operand_count, &call->arena,
                                  &campaign.options, error) &&
              sharding_options(call, call_text(call, OPTION_OUT, usual.chars), &sharding, error) &&
              set_up(&campaign, sharding.folder, error) && check_earlier_jobs(&campaign, error) &&
              take_back_shards(&campaign, error) &&
              slurm_array_limit(campaign.options.clusters.text, &most, error);
    sharding.takes_sharded = true;
    ok = ok && db_shard(call->db, &sharding, error) &&
         (sharding.jobs == 0 || submit_jobs(&campaign, &sharding, most, error));
    if (ok && sharding.jobs == 0)
        say("no job of the experiment is missing");
    text_free(&usual);
    text_free(&campaign.script_path);
    text_free(&campaign.clusters_path);
    text_free(&campaign.folder_option);
    return ok;
}

const struct command command_slurm = {
    .name = "slurm",
    .usage = "--experiment E --count N [--out DIR] [-- SBATCH OPTIONS]",
    .summary = "Solve an experiment on a Slurm cluster",
    .details = "It submits job arrays over shards, and a job that merges them. Running it again\n"
               "submits only what is missing. With --array=%10, ten tasks run at a time.",
    .example = "packdb slurm --experiment first --count 100 -- --time=2:00:00 --cpus-per-task=4",
    .most_operands = MANY,
    .options = {OPTIONS(OPTION_EXPERIMENT, OPTION_SHARD_COUNT, OPTION_OUT, OPTION_SAVE_EVERY)},
    .run = run,
};
