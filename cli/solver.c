/* packdb solver: manages the outside programs that serve as algorithms. */
#include "cli/output.h"
#include "cli/say.h"
#include "core/quote.h"
#include "db/solvers.h"
#include "importers/formats.h"
#include "importers/solution_formats.h"
#include "solver/jobs/outside/consent.h"
#include "solver/jobs/outside/outside.h"
#include "solver/registry.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_file(const char *path, int mode)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, mode) == 0;
}

/* Links are kept, as a program may act on the name that it is called by. */
static void make_absolute(const char *path, struct text *out)
{
    char here[PATH_MAX];
    if (path[0] != '/' && getcwd(here, sizeof here) != NULL)
        text_format(out, "%s/", here);
    text_put(out, path + (starts_with(path, "./") ? 2 : 0));
}

static bool find_program(const char *name, struct text *path, struct error *error)
{
    const char *folders = strchr(name, '/') == NULL ? getenv("PATH") : NULL;
    for (const char *at = folders; at != NULL && *at != '\0';
         at += strcspn(at, ":"), at += *at == ':') {
        text_format(path, "%.*s/%s", (int)strcspn(at, ":"), at, name);
        if (at[0] == '/' && is_file(text_string(path), X_OK))
            return true;
        text_free(path);
    }
    make_absolute(name, path);
    return is_file(text_string(path), X_OK) ||
           FAIL(error, "%s: no such program, or it may not be executed", name);
}

/* The program runs in a folder of its own, so words that name files here become absolute. */
static bool spell_command(const struct call *call, struct program_call *program,
                          struct error *error)
{
    struct text command = {0};
    bool ok = true;
    for (size_t i = 2; ok && i < call->operand_count; i++) {
        const char *given = call->operands[i];
        struct text word = {0};
        if (i == 2)
            ok = find_program(given, &word, error);
        else if (is_file(given, R_OK))
            make_absolute(given, &word);
        else
            text_put(&word, given);
        text_put(&command, i == 2 ? "[" : ",");
        quote_json(&command, text_string(&word));
        command.failed |= word.failed;
        text_free(&word);
    }
    text_put(&command, "]");
    ok = ok && (!command.failed || FAIL_MEMORY(error)) &&
         (command.length < sizeof program->command ||
          FAIL(error, "the command is longer than %zu bytes; put it in a script",
               sizeof program->command - 1));
    (void)snprintf(program->command, sizeof program->command, "%s", text_string(&command));
    text_free(&command);
    return ok;
}

/* Only a note, as the braces may be the program's own. */
static void note_stray_placeholders(const char *command)
{
    for (const char *at = strchr(command, '{'); at != NULL; at = strchr(at + 1, '{')) {
        const size_t length = strspn(at + 1, "abcdefghijklmnopqrstuvwxyz_-");
        struct phrase word = {""};
        phrase_add(&word, "%.*s", (int)length, at + 1);
        if (length > 0 && at[length + 1] == '}' && word_index(outside_placeholders, word.text) < 0)
            say("note: {%s} will be passed as it is; packdb fills in %s", word.text,
                words_or(outside_placeholders).text);
    }
}

static bool check_name(const char *name, struct error *error)
{
    if (!name_check(name, "solver", error))
        return false;
    if (strlen(name) >= sizeof(struct method){0}.algorithm || strpbrk(name, ",:= ") != NULL)
        return FAIL_USAGE(
            error, "a solver's name has up to 63 bytes, and no comma, colon, equals sign or space");
    for (size_t i = 0; algorithms[i] != NULL; i++)
        if (strcmp(algorithms[i]->name, name) == 0)
            return FAIL_USAGE(error, "\"%s\" is a built-in algorithm", name);
    return true;
}

static bool add(struct call *call, struct error *error)
{
    const char *name = call->operands[1];
    const struct format *input = NULL;
    const struct solution_format *output = NULL;
    struct program_call program = {0};
    int problem = 0;
    if (!check_name(name, error) || !call_require(call, OPTION_PROBLEM, error) ||
        !call_choice(call, OPTION_PROBLEM, problem_names, &problem, error) ||
        !call_seconds(call, OPTION_WALL_LIMIT, 0.1, &program.wall_s, error) ||
        !format_find(call_text(call, OPTION_INPUT_FORMAT, "json"), true, &input, error) ||
        !solution_format_find(call_text(call, OPTION_OUTPUT_FORMAT, "json"), "output", &output,
                              error) ||
        !solution_format_check(output, (enum problem)problem, error) ||
        !spell_command(call, &program, error))
        return false;
    if (strstr(program.command, "{bins}") != NULL && input->files[1].write == NULL)
        return FAIL_USAGE(error, "{bins} is for --input packingsolver; %s is one file, {input}",
                          input->name);
    (void)snprintf(program.input_format, sizeof program.input_format, "%s", input->name);
    (void)snprintf(program.output_format, sizeof program.output_format, "%s", output->name);
    if (!call_open(call, DB_CREATE, error) || !db_begin(call->db, error) ||
        !db_end(call->db,
                db_solver_store(call->db, name, (enum problem)problem, &program, error) &&
                    consent_give(program.command, error),
                error))
        return false;
    note_stray_placeholders(program.command);
    say("added the solver %s: %s", name, program.command);
    return true;
}

static bool allow(struct call *call, struct error *error)
{
    struct table solvers = {0};
    bool ok = call_open(call, DB_READ, error) &&
              db_solvers(call->db, call->operands[1], &solvers, error) &&
              (table_rows(&solvers) > 0 ||
               FAIL(error, "no solver \"%s\"; `packdb solver list` shows them", call->operands[1]));
    for (size_t i = 0; ok && i < table_rows(&solvers); i++) {
        ok = consent_give(table_row(&solvers, i)[SOLVER_COMMAND].text, error);
        if (ok)
            say("allowed %s", table_row(&solvers, i)[SOLVER_COMMAND].text);
    }
    table_free(&solvers);
    return ok;
}

static bool list(struct call *call, struct error *error)
{
    struct table solvers = {0};
    bool ok = call_open(call, DB_READ, error) && db_solvers(call->db, NULL, &solvers, error);
    struct table shown = {.columns = solvers.columns + 1};
    for (size_t i = 0; ok && i < solvers.count; i++) {
        ok = table_add(&shown, solvers.cells[i], error);
        if (ok && i % solvers.columns == SOLVER_COMMAND)
            ok = table_add(&shown,
                           i < solvers.columns
                               ? cell_text("allowed")
                               : cell_integer(consent_is_given(solvers.cells[i].text)),
                           error);
    }
    table_free(&solvers);
    return output_table(call, &shown, (struct rendering){0}, ok, error);
}

static bool run(struct call *call, struct error *error)
{
    const char *action = call->operands[0];
    if (strcmp(action, "add") == 0 && call->operand_count > 2)
        return add(call, error);
    if (strcmp(action, "allow") == 0 && call->operand_count == 2)
        return allow(call, error);
    if (strcmp(action, "list") == 0 && call->operand_count == 1)
        return list(call, error);
    if (strcmp(action, "remove") == 0 && call->operand_count == 2)
        return call_open(call, DB_WRITE, error) &&
               db_solver_remove(call->db, call->operands[1], error);
    return FAIL_USAGE(error, "usage: packdb solver %s", call->command->usage);
}

const struct command command_solver = {
    .name = "solver",
    .usage = "add NAME --problem P [OPTION...] -- PROGRAM ARG... | list | allow NAME | remove NAME",
    .summary = "Use an outside program as an algorithm",
    .details =
        "Its arguments may hold {input}, {output}, {seed} and {time_limit}, and for a pair of "
        "files\n"
        "{items} and {bins}. A command from someone else's file runs only after `solver allow`.",
    .example = "packdb solver add mine --problem strip --input json --output csv -- ./mine {input} "
               "{output}",
    .least_operands = 1,
    .most_operands = MANY,
    .options = {OPTIONS(OPTION_PROBLEM, OPTION_INPUT_FORMAT, OPTION_OUTPUT_FORMAT,
                        OPTION_WALL_LIMIT, OPTION_FORMAT)},
    .run = run,
};
