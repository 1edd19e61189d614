/* Consent is an empty file, named by the SHA-256 of what it allows. */
#include "solver/jobs/outside/consent.h"

#include "core/hash.h"
#include "core/text.h"
#include "solver/jobs/outside/identity.h"

#include <errno.h>
#include <fcntl.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_in_command(const json_t *words, const char *path)
{
    for (size_t i = 0; i < json_array_size(words); i++) {
        const char *word = json_string_value(json_array_get(words, i));
        if (word != NULL && word_names_file(word, path))
            return true;
    }
    return false;
}

/* The command, with what may be filled into it and any other files that packdb would read. It does
 * not cover the files' content: whoever allows a script may go on editing it. */
static bool hash_terms(const struct program_call *call, struct hash *hash, struct error *error)
{
    json_t *words = json_loads(call->command, 0, NULL);
    json_t *files = json_loads(call->files, 0, NULL);
    struct hasher hasher = hasher_start();
    hasher.failed |= files == NULL;
    hasher_add(&hasher, call->command, strlen(call->command));
    if (strcmp(call->parameters, "{}") != 0) {
        hasher_add(&hasher, "", 1);
        hasher_add(&hasher, call->parameters, strlen(call->parameters));
    }
    for (size_t i = 0; i < json_array_size(files); i++) {
        const char *path = json_string_value(json_array_get(files, i));
        if (path != NULL && !is_in_command(words, path)) {
            hasher_add(&hasher, "\0", 2);
            hasher_add(&hasher, path, strlen(path));
        }
    }
    json_decref(words);
    json_decref(files);
    return hasher_finish(&hasher, hash, error);
}

static bool find_path(const struct program_call *call, struct text *path, struct error *error)
{
    const char *settings = getenv("XDG_CONFIG_HOME");
    const char *home = getenv("HOME");
    struct hash hash;
    if (!hash_terms(call, &hash, error))
        return false;
    if (settings != NULL && settings[0] == '/')
        text_format(path, "%s/packdb/allowed/%s", settings, hash.hex);
    else if (home != NULL && home[0] == '/')
        text_format(path, "%s/.config/packdb/allowed/%s", home, hash.hex);
    else
        return FAIL_SYSTEM(error,
                           "neither HOME nor XDG_CONFIG_HOME names a place for allowed commands");
    return !path->failed || FAIL_MEMORY(error);
}

bool consent_is_given(const struct program_call *call)
{
    struct text path = {0};
    struct error error;
    struct stat status;
    const bool is_given = find_path(call, &path, &error) && stat(path.chars, &status) == 0 &&
                          status.st_uid == geteuid();
    text_free(&path);
    return is_given;
}

bool consent_give(const struct program_call *call, struct error *error)
{
    struct text path = {0};
    bool ok = find_path(call, &path, error);
    for (size_t at = 1; ok && at < path.length; at++) {
        if (path.chars[at] != '/')
            continue;
        path.chars[at] = '\0';
        (void)mkdir(path.chars, 0700); /* a failure shows below */
        path.chars[at] = '/';
    }
    const int file = ok ? open(path.chars, O_WRONLY | O_CREAT | O_CLOEXEC, 0600) : -1;
    ok = ok && ((file >= 0 && close(file) == 0) ||
                FAIL_SYSTEM(error, "%s: cannot write: %s", path.chars, strerror(errno)));
    text_free(&path);
    return ok;
}
