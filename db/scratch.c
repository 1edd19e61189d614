#include "db/scratch.h"

#include "core/integers.h"
#include "db/logs.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};

/* An empty path is a free place. They change only while the signals are blocked. */
static char paths[8][PATH_MAX - 16];

static void remove_all_and_end(int signal_number)
{
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        if (paths[i][0] != '\0') {
            logs_remove(paths[i]);
            (void)unlink(paths[i]);
        }
    }
    (void)signal(signal_number, SIG_DFL);
    (void)raise(signal_number);
}

/* A signal that is ignored, as under nohup, or that has a handler, is left as it is. */
static void catch_endings(void)
{
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        struct sigaction present;
        if (sigaction(endings[i], NULL, &present) == 0 && present.sa_handler == SIG_DFL)
            (void)sigaction(endings[i], &(struct sigaction){.sa_handler = remove_all_and_end},
                            NULL);
    }
}

static sigset_t block_signals(void)
{
    sigset_t all;
    sigset_t usual;
    (void)sigfillset(&all);
    (void)sigprocmask(SIG_BLOCK, &all, &usual);
    return usual;
}

const char *scratch_create(const char *near, struct error *error)
{
    size_t at = 0;
    while (at < COUNT_OF(paths) && paths[at][0] != '\0')
        at++;
    if (at == COUNT_OF(paths)) {
        error_set(error, ERROR_SYSTEM, "%s: too many temporary files", near);
        return NULL;
    }
    const sigset_t usual = block_signals();
    catch_endings();
    char *path = paths[at];
    const int length =
        snprintf(path, sizeof paths[at], "%s%s.part-XXXXXX", near[0] == '/' ? "" : "./", near);
    errno = ENAMETOOLONG;
    const int file = length > 0 && (size_t)length < sizeof paths[at] ? mkstemp(path) : -1;
    if (file >= 0) {
        (void)close(file);
    } else {
        path[0] = '\0';
        error_set(error, ERROR_SYSTEM, "%s: cannot write: %s", near, strerror(errno));
    }
    (void)sigprocmask(SIG_SETMASK, &usual, NULL);
    return file >= 0 ? path : NULL;
}

void scratch_remove(const char *path)
{
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        if (path != paths[i])
            continue;
        const sigset_t usual = block_signals();
        logs_remove(path);
        (void)unlink(path);
        paths[i][0] = '\0';
        (void)sigprocmask(SIG_SETMASK, &usual, NULL);
    }
}
