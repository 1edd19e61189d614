/* Consent is an empty file, named by the command's SHA-256. */
#include "solver/jobs/outside/consent.h"

#include "core/hash.h"
#include "core/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool find_path(const char *command, struct text *path, struct error *error)
{
    const char *settings = getenv("XDG_CONFIG_HOME");
    const char *home = getenv("HOME");
    struct hash hash;
    if (!hash_bytes(command, strlen(command), &hash, error))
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

bool consent_is_given(const char *command)
{
    struct text path = {0};
    struct error error;
    struct stat status;
    const bool is_given = find_path(command, &path, &error) && stat(path.chars, &status) == 0 &&
                          status.st_uid == geteuid();
    text_free(&path);
    return is_given;
}

bool consent_give(const char *command, struct error *error)
{
    struct text path = {0};
    bool ok = find_path(command, &path, error);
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
