#include "solver/jobs/outside/workplace.h"

#include <errno.h>
#include <ftw.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

uint64_t workplace_choose(void)
{
    uint64_t number = 0;
    return getrandom(&number, sizeof number, 0) == sizeof number
               ? number
               : (uint64_t)getpid() << 40 ^ (uint64_t)clock();
}

static void add_path(uint64_t number, struct text *path)
{
    const char *place = getenv("TMPDIR");
    text_format(path, "%s/packdb-%016" PRIx64, place != NULL && place[0] == '/' ? place : "/tmp",
                number);
}

bool workplace_make(uint64_t number, struct text *path, struct error *error)
{
    add_path(number, path);
    return (!path->failed || FAIL_MEMORY(error)) &&
           (mkdir(path->chars, 0700) == 0 ||
            FAIL_SYSTEM(error, "cannot make a temporary folder: %s", strerror(errno)));
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    (void)remove(path);
    return 0;
}

void workplace_remove(uint64_t number)
{
    struct text path = {0};
    struct stat status;
    add_path(number, &path);
    if (!path.failed && lstat(path.chars, &status) == 0 && status.st_uid == geteuid())
        (void)nftw(path.chars, remove_entry, 16, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
    text_free(&path);
}
