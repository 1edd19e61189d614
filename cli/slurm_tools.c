#include "cli/slurm_tools.h"

#include "cli/say.h"
#include "core/decimal.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    USUAL_MAX_ARRAY_SIZE = 1001 /* Slurm's default */
};

/* Gives the value of the option at words[*at] if it is this one, in any of getopt's forms. */
static bool take(const char *const *words, size_t count, size_t *at, const char *name, char letter,
                 const char **value)
{
    const char *word = words[*at];
    const size_t length = strcspn(word, "=");
    const bool is_short = word[0] == '-' && word[1] == letter;
    const bool is_long = length >= strlen("--abc") && strncmp(word, name, length) == 0;
    if (!is_short && !is_long)
        return false;
    const char *rest = word + (is_short ? 2 : length);
    if (*rest != '\0')
        *value = rest + is_long;
    else
        *value = *at + 1 < count ? words[++*at] : "";
    return true;
}

static bool read_throttle(const char *array, int64_t *throttle, struct error *error)
{
    const char *mark = strchr(array, '%');
    if (mark != array)
        say("note: packdb numbers the tasks itself, so of --array only a limit such as %%2 counts");
    return mark == NULL || whole_parse(mark + 1, 0, INT32_MAX, throttle) ||
           FAIL_USAGE(error, "--array takes the most tasks at once, as in %%2, not \"%s\"", array);
}

static bool keep(struct phrase *phrase, const char *value, struct error *error)
{
    *phrase = (struct phrase){""};
    phrase_add(phrase, "%s", value);
    return strlen(value) < sizeof phrase->text / 2 ||
           FAIL_USAGE(error, "\"%.40s...\" is too long for an option of sbatch", value);
}

bool slurm_options_parse(const char *const *words, size_t count, struct arena *arena,
                         struct slurm_options *options, struct error *error)
{
    *options = (struct slurm_options){.common = arena_array(arena, count, sizeof(const char *))};
    const char *clusters = getenv("SBATCH_CLUSTERS"); /* which squeue and scontrol do not read */
    bool ok = (options->common != NULL || FAIL_MEMORY(error)) &&
              (clusters == NULL || keep(&options->clusters, clusters, error));
    (void)unsetenv("SBATCH_ARRAY_INX"); /* it would make an array of the merge */
    for (size_t at = 0; ok && at < count; at++) {
        const char *value = words[at];
        if (value[0] == '%' || take(words, count, &at, "--array", 'a', &value))
            ok = read_throttle(value, &options->throttle, error);
        else if (take(words, count, &at, "--clusters", 'M', &value))
            ok = keep(&options->clusters, value, error);
        else if (take(words, count, &at, "--dependency", 'd', &value))
            ok = keep(&options->dependency, value, error);
        else
            options->common[options->common_count++] = words[at];
    }
    return ok;
}

/* Runs a command, and adds what it prints to `answer`. */
static bool ask(const char *const *words, struct text *answer, struct error *error)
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
    char bytes[4096];
    for (ssize_t got; (got = read(ends[0], bytes, sizeof bytes)) > 0;)
        text_add(answer, bytes, (size_t)got);
    (void)close(ends[0]);
    if (fault != 0)
        return FAIL_SYSTEM(error, "cannot run %s: %s; `packdb shard` works without Slurm", words[0],
                           strerror(fault));
    int status = 0;
    if (waitpid(pid, &status, 0) != pid || status != 0)
        return FAIL_SYSTEM(error, "%s failed; the same command goes on from here", words[0]);
    return !answer->failed || FAIL_MEMORY(error);
}

/* Gives the first number that begins a line, and returns what follows it. With --clusters, other
 * lines come first. */
static const char *first_id(const char *answer, struct phrase *id)
{
    while (*answer != '\0' && !isdigit((unsigned char)*answer)) {
        answer += strcspn(answer, "\n");
        answer += *answer == '\n';
    }
    const size_t length = strspn(answer, "0123456789");
    *id = (struct phrase){""};
    phrase_add(id, "%.*s", (int)length, answer);
    return answer + length;
}

/* NULL for the local cluster, so that it ends a list of words. */
static const char *clusters_option(const char *clusters, size_t length, struct phrase *room)
{
    *room = (struct phrase){""};
    phrase_add(room, "--clusters=%.*s", (int)length, clusters);
    return length > 0 ? room->text : NULL;
}

bool slurm_find_job(const char *clusters, const char *name, struct phrase *id, struct error *error)
{
    struct phrase room;
    struct text answer = {0};
    const bool ok =
        ask((const char *const[]){"squeue", "--all", "--noheader", "--format=%F", "--name", name,
                                  clusters_option(clusters, strlen(clusters), &room), NULL},
            &answer, error);
    (void)first_id(text_string(&answer), id);
    text_free(&answer);
    return ok;
}

static int64_t configured(const struct text *configuration, const char *name, int64_t fallback)
{
    const char *at = strstr(text_string(configuration), name);
    if (at == NULL)
        return fallback;
    at += strlen(name);
    return strtoll(at + strspn(at, " ="), NULL, 10);
}

/* scontrol takes one cluster at a time. If it does not answer, sbatch will tell what is wrong. */
bool slurm_array_limit(const char *clusters, size_t *limit, struct error *error)
{
    int64_t least = INT32_MAX;
    do {
        const size_t length = strcspn(clusters, ",");
        struct phrase room;
        struct text answer = {0};
        (void)ask((const char *const[]){"scontrol", "show", "config",
                                        clusters_option(clusters, length, &room), NULL},
                  &answer, error);
        least = min64(least, configured(&answer, "\nMaxArraySize", USUAL_MAX_ARRAY_SIZE) - 1);
        least = min64(least, configured(&answer, "max_array_tasks", least));
        text_free(&answer);
        clusters += length;
    } while (*clusters++ == ',');
    *limit = (size_t)max64(least, 0);
    return *limit > 0 ||
           FAIL(error, "this cluster allows no job arrays; `packdb shard` works without them");
}

/* The user's options come first, so that they cannot undo those that the scheme needs. */
bool slurm_submit(struct slurm_options *options, const char *const *own, struct phrase *id,
                  struct error *error)
{
    size_t own_count = 0;
    while (own[own_count] != NULL)
        own_count++;
    const char **words = array_new(options->common_count + own_count + 4, sizeof *words);
    if (words == NULL)
        return FAIL_MEMORY(error);
    struct phrase room;
    size_t count = 0;
    words[count++] = "sbatch";
    for (size_t i = 0; i < options->common_count; i++)
        words[count++] = options->common[i];
    words[count++] = "--parsable";
    words[count] = clusters_option(options->clusters.text, strlen(options->clusters.text), &room);
    count += words[count] != NULL;
    memcpy(words + count, own, own_count * sizeof *words);
    struct text answer = {0};
    const bool ok = ask(words, &answer, error);
    const char *rest = first_id(text_string(&answer), id);
    if (ok && rest[0] == ';' && options->clusters.text[0] != '\0') {
        options->clusters = (struct phrase){""};
        phrase_add(&options->clusters, "%.*s", (int)strcspn(rest + 1, "\n"), rest + 1);
    }
    text_free(&answer);
    free(words);
    return ok && (id->text[0] != '\0' || FAIL_SYSTEM(error, "sbatch has queued no job"));
}
