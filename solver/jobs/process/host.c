#include "solver/jobs/process/host.h"

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

double seconds_on(clockid_t clock)
{
    struct timespec now = {0};
    (void)clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* The start of a file under /proc; empty if it cannot be read. */
struct page {
    char text[4096];
};

static void read_page(const char *path, struct page *page)
{
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    const ssize_t length = file >= 0 ? read(file, page->text, sizeof page->text - 1) : 0;
    page->text[length > 0 ? length : 0] = '\0';
    if (file >= 0)
        (void)close(file);
}

/* The value on the line "field: value" of such a file; empty if there is none. */
static struct phrase read_field(const char *path, const char *field)
{
    struct page page;
    read_page(path, &page);
    struct phrase value = {""};
    const char *at = strstr(page.text, field);
    if (at != NULL) {
        at += strlen(field);
        at += strspn(at, ": \t");
        phrase_add(&value, "%.*s", (int)strcspn(at, "\n"), at);
    }
    return value;
}

struct phrase host_name(void)
{
    struct phrase name = {""};
    return gethostname(name.text, sizeof name.text - 1) == 0 ? name : (struct phrase){"unknown"};
}

struct phrase host_cpu(void)
{
    const struct phrase model = read_field("/proc/cpuinfo", "model name");
    return model.text[0] != '\0' ? model : (struct phrase){"unknown"};
}

size_t host_processors(void)
{
    cpu_set_t set;
    const long count = sched_getaffinity(0, sizeof set, &set) == 0 ? CPU_COUNT(&set)
                                                                   : sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (size_t)count : 1;
}

int64_t process_kb(const char *field)
{
    const struct phrase value = read_field("/proc/self/status", field);
    return value.text[0] != '\0' ? strtoll(value.text, NULL, 10) : -1;
}

int64_t process_share_kb(pid_t pid)
{
    struct phrase path = {""};
    phrase_add(&path, "/proc/%jd/smaps_rollup", (intmax_t)pid);
    errno = 0;
    const struct phrase value = read_field(path.text, "\nPss");
    if (value.text[0] != '\0')
        return strtoll(value.text, NULL, 10);
    return errno == ESRCH || kill(pid, 0) != 0 ? 0 : -1;
}

void process_reset_peak(void)
{
    const int file = open("/proc/self/clear_refs", O_WRONLY | O_CLOEXEC);
    if (file < 0)
        return;
    const ssize_t written = write(file, "5", 1);
    (void)written;
    (void)close(file);
}

/* Process numbers mean the same to two processes that agree on this; empty if it is unknown. */
static struct phrase process_space(void)
{
    const struct phrase boot = read_field("/proc/sys/kernel/random/boot_id", "");
    struct stat namespace;
    struct phrase space = {""};
    if (boot.text[0] != '\0' && stat("/proc/self/ns/pid", &namespace) == 0)
        phrase_add(&space, "%s/%ju", boot.text, (uintmax_t) namespace.st_ino);
    return space;
}

/* "space:pid:time". The time sets apart the processes that have had one number. */
struct phrase process_identity(void)
{
    struct phrase identity = process_space();
    phrase_add(&identity, ":%jd:%.6f", (intmax_t)getpid(), seconds_on(CLOCK_REALTIME));
    return identity;
}

bool process_has_ended(const char *identity)
{
    const struct phrase space = process_space();
    const size_t length = strlen(space.text);
    if (length == 0 || strncmp(identity, space.text, length) != 0 || identity[length] != ':')
        return false;
    const long pid = strtol(identity + length + 1, NULL, 10);
    if (pid <= 0)
        return false;
    if (kill((pid_t)pid, 0) != 0)
        return errno == ESRCH;
    struct phrase path = {""};
    phrase_add(&path, "/proc/%ld/status", pid);
    return read_field(path.text, "\nState").text[0] == 'Z';
}
