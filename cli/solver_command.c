#include "cli/solver_command.h"

#include "core/quote.h"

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

/* A JSON array that grows. */
struct words {
    struct text json;
    size_t count;
};

static void add_word(struct words *words, const char *start, size_t length, const struct text *rest)
{
    struct text word = {0};
    text_add(&word, start, length);
    text_put(&word, text_string(rest));
    text_put(&words->json, words->count++ > 0 ? "," : "");
    quote_json(&words->json, text_string(&word));
    words->json.failed |= word.failed || rest->failed;
    text_free(&word);
}

static bool is_ignored(const struct call *call, const struct text *path)
{
    bool is_named = false;
    size_t at = 0;
    for (const char *given; !is_named && (given = call_next(call, OPTION_IGNORE, &at)) != NULL;) {
        struct text ignored = {0};
        make_absolute(given, &ignored);
        is_named = strcmp(text_string(&ignored), text_string(path)) == 0;
        text_free(&ignored);
    }
    return is_named;
}

/* The program runs in a folder of its own, so a file here, also after --option=, gets its absolute
 * path. */
static void add_argument(const struct call *call, const char *given, struct words *command,
                         struct words *files)
{
    const char *sign = given[0] == '-' ? strchr(given, '=') : NULL;
    const char *name = sign != NULL && !is_file(given, R_OK) ? sign + 1 : given;
    struct text path = {0};
    if (is_file(name, R_OK))
        make_absolute(name, &path);
    add_word(command, given, path.length > 0 ? (size_t)(name - given) : strlen(given), &path);
    if (path.length > 0 && !is_ignored(call, &path))
        add_word(files, "", 0, &path);
    text_free(&path);
}

static bool add_dependencies(const struct call *call, struct words *files, struct error *error)
{
    size_t at = 0;
    for (const char *given; (given = call_next(call, OPTION_DEPENDS, &at)) != NULL;) {
        if (!is_file(given, R_OK))
            return FAIL(error, "%s: no such file, or it may not be read", given);
        struct text path = {0};
        make_absolute(given, &path);
        add_word(files, "", 0, &path);
        text_free(&path);
    }
    return files->count <= MAX_PROGRAM_FILES ||
           FAIL(error, "a solver's version covers at most %d files; list their checksums in one",
                MAX_PROGRAM_FILES);
}

static bool finish(const struct words *words, const char *what, char *room, size_t size,
                   struct error *error)
{
    const int length = snprintf(room, size, "[%s]", text_string(&words->json));
    return (!words->json.failed || FAIL_MEMORY(error)) &&
           ((size_t)length < size ||
            FAIL(error, "the %s is longer than %zu bytes; put it in a script", what, size - 1));
}

bool solver_command_read(const struct call *call, struct program_call *program, struct error *error)
{
    struct words command = {0};
    struct words files = {0};
    struct text path = {0};
    bool ok = find_program(call->operands[2], &path, error);
    add_word(&command, "", 0, &path);
    add_word(&files, "", 0, &path);
    for (size_t i = 3; i < call->operand_count; i++)
        add_argument(call, call->operands[i], &command, &files);
    ok = ok && add_dependencies(call, &files, error) &&
         finish(&command, "command", program->command, sizeof program->command, error) &&
         finish(&files, "list of files", program->files, sizeof program->files, error);
    text_free(&path);
    text_free(&command.json);
    text_free(&files.json);
    return ok;
}
