#include "solver/jobs/outside/outside.h"

#include "core/decimal.h"
#include "core/memory.h"
#include "solver/jobs/outside/consent.h"
#include "solver/jobs/outside/watchdog.h"
#include "solver/jobs/outside/workplace.h"

#include <jansson.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

struct errand {
    const struct program_call *call;
    struct text folder, inputs[2], output;
    struct arena arena;
    struct launch launch;
};

static void hash_program(const char *path, struct hash *hash)
{
    FILE *file = fopen(path, "re");
    if (file == NULL)
        return;
    char bytes[1 << 16];
    struct hasher hasher = hasher_start();
    for (size_t length; (length = fread(bytes, 1, sizeof bytes, file)) > 0;)
        hasher_add(&hasher, bytes, length);
    if (!hasher_finish(&hasher, hash, &(struct error){0}) || ferror(file))
        hash->hex[0] = '\0';
    (void)fclose(file);
}

const char *const outside_placeholders[] = {"input", "output", "seed", "time_limit",
                                            "items", "bins",   NULL};

static bool starts_in_braces(const char *text, const char *name)
{
    return text[0] == '{' && starts_with(text + 1, name) && text[1 + strlen(name)] == '}';
}

static char *fill_in(struct errand *errand, const char *word, int64_t seed, double time_s)
{
    const struct numeral numbers[] = {numeral_of(seed, 0), numeral_of_real(time_s)};
    const char *const values[] = {errand->inputs[0].chars, errand->output.chars,
                                  numbers[0].text,         numbers[1].text,
                                  errand->inputs[0].chars, text_string(&errand->inputs[1])};
    _Static_assert(COUNT_OF(values) + 1 == COUNT_OF(outside_placeholders), "one for each");
    struct text filled = {0};
    while (*word != '\0') {
        size_t at = 0;
        while (at < COUNT_OF(values) && !starts_in_braces(word, outside_placeholders[at]))
            at++;
        if (at < COUNT_OF(values))
            text_put(&filled, values[at]);
        else
            text_add(&filled, word, 1);
        word += at < COUNT_OF(values) ? strlen(outside_placeholders[at]) + 2 : 1;
    }
    char *kept =
        filled.failed ? NULL : arena_text(&errand->arena, text_string(&filled), filled.length);
    text_free(&filled);
    return kept;
}

/* A program that is told the limit needs a moment past it to write its packing. */
static bool plan_launch(struct errand *errand, const struct job *job, struct error *error)
{
    const char *command = errand->call->command;
    const double time_s = job->limits.time_s > 0 ? job->limits.time_s : OUTSIDE_TIME_S;
    json_t *words = json_loads(command, 0, NULL);
    char **arguments = arena_array(&errand->arena, json_array_size(words) + 1, sizeof *arguments);
    bool ok = arguments != NULL && json_array_size(words) > 0;
    for (size_t i = 0; ok && i < json_array_size(words); i++)
        ok = json_is_string(json_array_get(words, i)) &&
             (arguments[i] = fill_in(errand, json_string_value(json_array_get(words, i)), job->seed,
                                     time_s)) != NULL;
    json_decref(words);
    errand->launch = (struct launch){
        .arguments = arguments,
        .folder = errand->folder.chars,
        .input = strstr(command, "{input}") == NULL && strstr(command, "{items}") == NULL
                     ? errand->inputs[0].chars
                     : NULL,
        .output = strstr(command, "{output}") == NULL ? errand->output.chars : NULL,
        .cpu_s = time_s + fmax(0.2, time_s / 50),
        .wall_s = errand->call->wall_s > 0 ? errand->call->wall_s : 2 * time_s + 5,
        .memory_mb = job->limits.memory_mb,
    };
    return ok || FAIL(error, "cannot read the solver's command");
}

static bool make_folder(struct errand *errand, struct error *error)
{
    if (!workplace_make(errand->call->workplace, &errand->folder, error))
        return false;
    text_format(&errand->output, "%s/packing.%s", errand->folder.chars,
                strcmp(errand->call->output_format, "json") == 0 ? "json" : "csv");
    return !errand->output.failed || FAIL_MEMORY(error);
}

static void judge_ending(const struct translator *translator, const struct errand *errand,
                         const struct instance *instance, enum ending ending, int status,
                         struct run *run)
{
    struct claim *claim = &run->claim;
    struct error error;
    if (ending == ENDED_UNSTARTED)
        claim_fail(claim, RUN_CRASHED, "the program could not be started");
    else if (ending == ENDED_FOR_MEMORY)
        claim_fail(claim, RUN_MEMOUT, "the program passed the memory limit");
    else if (ending == ENDED_ITSELF && WIFSIGNALED(status))
        claim_fail(claim, RUN_CRASHED, "the program was killed by signal %d (%s)", WTERMSIG(status),
                   strsignal(WTERMSIG(status)));
    else if (translator->read_packing(instance, errand->call->output_format, errand->output.chars,
                                      &run->packing, &error))
        (void)snprintf(claim->message, sizeof claim->message, "%s",
                       ending == ENDED_FOR_TIME ? "the program was stopped at its limit" : "");
    else if (ending == ENDED_FOR_TIME)
        claim_fail(claim, RUN_TIMEOUT, "the program passed its %s limit without a packing",
                   claim->cpu_s > errand->launch.cpu_s ? "time" : "wall");
    else if (WEXITSTATUS(status) != 0)
        claim_fail(claim, RUN_CRASHED, "the program exited with status %d", WEXITSTATUS(status));
    else
        claim_fail(claim, RUN_INVALID, "%s", error.message);
    if (claim->status != RUN_OK)
        packing_free(&run->packing);
}

bool solve_outside(const struct translator *translator, const struct job *job,
                   const struct program_call *call, const struct instance *instance, int lifeline,
                   struct run *run)
{
    struct errand errand = {.call = call};
    struct error error;
    enum ending ending = ENDED_UNSTARTED;
    run->claim = claim_unmeasured();
    if (!consent_is_given(call->command)) {
        claim_fail(&run->claim, RUN_CRASHED,
                   "this user has not allowed the solver's command; see `packdb solver list`, then "
                   "`packdb solver allow %s` and `packdb retry`",
                   job->method.algorithm);
    } else if (make_folder(&errand, &error) &&
               translator->write_instance(instance, call->input_format, errand.folder.chars,
                                          errand.inputs, &error) &&
               plan_launch(&errand, job, &error)) {
        int status = 0;
        errand.launch.lifeline = lifeline;
        hash_program(errand.launch.arguments[0], &run->claim.program_hash);
        ending = watch_program(&errand.launch, &status, &run->claim);
        judge_ending(translator, &errand, instance, ending, status, run);
    } else {
        claim_fail(&run->claim, RUN_CRASHED, "%s", error.message);
    }
    workplace_remove(call->workplace);
    struct text *const texts[] = {&errand.folder, &errand.inputs[0], &errand.inputs[1],
                                  &errand.output};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        text_free(texts[i]);
    arena_free(&errand.arena);
    return ending != ENDED_FOR_LIFELINE;
}
