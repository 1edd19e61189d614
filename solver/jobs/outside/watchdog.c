#include "solver/jobs/outside/watchdog.h"

#include "core/text.h"
#include "solver/jobs/process/host.h"
#include "solver/jobs/process/process_tree.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static const double LOOK_S = 0.05;
static const double GRACE_S = 1; /* between SIGTERM and SIGKILL */

struct keeper {
    const struct launch *launch;
    struct claim *claim;
    pid_t pid;
    int pipe;
    bool has_exited;
    int status;
    double waited_cpu_s;
    size_t tail_length;
    double next_weighing_at;
};

static _Noreturn void become_program(const struct launch *launch, int messages)
{
    sigset_t none;
    (void)sigemptyset(&none);
    const int input =
        open(launch->input != NULL ? launch->input : "/dev/null", O_RDONLY | O_CLOEXEC);
    const int output = launch->output != NULL
                           ? open(launch->output, O_WRONLY | O_CREAT | O_CLOEXEC, 0600)
                           : messages;
    if (input >= 0 && output >= 0 && dup2(input, STDIN_FILENO) >= 0 &&
        dup2(output, STDOUT_FILENO) >= 0 && dup2(messages, STDERR_FILENO) >= 0 &&
        setpgid(0, 0) == 0 && chdir(launch->folder) == 0 && prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 &&
        (launch->cores == NULL ||
         sched_setaffinity(0, sizeof *launch->cores, launch->cores) == 0) &&
        signal(SIGXFSZ, SIG_DFL) != SIG_ERR && sigprocmask(SIG_SETMASK, &none, NULL) == 0)
        execv(launch->arguments[0], launch->arguments);
    (void)dprintf(messages, "cannot execute %s: %s\n", launch->arguments[0], strerror(errno));
    _exit(127);
}

/* Returns whether it got anything. */
static bool read_messages(struct keeper *keeper)
{
    char *tail = keeper->claim->output_tail;
    const size_t room = sizeof keeper->claim->output_tail - 1;
    char bytes[1 << 16];
    memcpy(bytes, tail, keeper->tail_length);
    const ssize_t got = keeper->pipe >= 0
                            ? read(keeper->pipe, bytes + keeper->tail_length, sizeof bytes - room)
                            : -1;
    if (got == 0) {
        (void)close(keeper->pipe);
        keeper->pipe = -1;
    }
    if (got <= 0)
        return false;
    const size_t length = keeper->tail_length + (size_t)got;
    keeper->tail_length = length < room ? length : room;
    memcpy(tail, bytes + length - keeper->tail_length, keeper->tail_length);
    return true;
}

static void make_text(char *tail, size_t length)
{
    for (size_t at = 0; (at += utf8_valid_prefix(tail + at, length - at)) < length;)
        tail[at] = '?';
    for (size_t at = 0; at < length; at++)
        if (tail[at] == '\0')
            tail[at] = '?';
    tail[length] = '\0';
}

static void wait_for_the_dead(struct keeper *keeper)
{
    int status = 0;
    struct rusage usage;
    for (pid_t pid; (pid = wait4(-1, &status, WNOHANG, &usage)) > 0;) {
        keeper->waited_cpu_s += (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                                (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
        keeper->claim->peak_kb = max64(keeper->claim->peak_kb, usage.ru_maxrss);
        keeper->status = pid == keeper->pid ? status : keeper->status;
        keeper->has_exited |= pid == keeper->pid;
    }
}

/* Raises the peak. Telling shared pages apart is slow, so it is done only where it can matter, and
 * for a tenth of the time at most. A fork or an exit meanwhile can count a page twice, so a new
 * peak is measured again. */
static void weigh(struct keeper *keeper, const struct process_tree *tree, double now)
{
    int64_t *peak_kb = &keeper->claim->peak_kb;
    int64_t held_kb = tree->resident_kb;
    if (tree->living > 1 && held_kb > *peak_kb) {
        if (now < keeper->next_weighing_at)
            return;
        for (int times = 0; times < 2 && held_kb > *peak_kb; times++)
            held_kb = min64(held_kb, process_tree_distinct_kb(getpid()));
        keeper->next_weighing_at = now + 10 * (seconds_on(CLOCK_MONOTONIC) - now);
    }
    *peak_kb = max64(*peak_kb, held_kb);
}

static enum ending watch(struct keeper *keeper, double start)
{
    const struct launch *launch = keeper->launch;
    double looked_at = start;
    double kill_at = INFINITY;
    for (;;) {
        struct pollfd watched[] = {{launch->lifeline, POLLIN, 0}, {keeper->pipe, POLLIN, 0}};
        (void)poll(watched, 2, keeper->pipe >= 0 ? 20 : 2);
        (void)read_messages(keeper);
        wait_for_the_dead(keeper);
        const double now = seconds_on(CLOCK_MONOTONIC);
        if (watched[0].revents != 0)
            return ENDED_FOR_LIFELINE;
        if (keeper->has_exited || now >= kill_at)
            return isfinite(kill_at) ? ENDED_FOR_TIME : ENDED_ITSELF;
        if (now - looked_at < LOOK_S)
            continue;
        looked_at = now;
        const struct process_tree tree = process_tree_visit(getpid(), 0);
        weigh(keeper, &tree, now);
        if (launch->memory_mb > 0 && keeper->claim->peak_kb > 1024 * launch->memory_mb)
            return ENDED_FOR_MEMORY;
        if (!isfinite(kill_at) &&
            (keeper->waited_cpu_s + tree.cpu_s > launch->cpu_s || now - start > launch->wall_s)) {
            (void)process_tree_visit(getpid(), SIGTERM);
            kill_at = now + GRACE_S;
        }
    }
}

enum ending watch_program(const struct launch *launch, int *status, struct claim *claim)
{
    int ends[2];
    (void)setsid(); /* fails only if it leads one already */
    if (prctl(PR_SET_CHILD_SUBREAPER, 1) != 0 || pipe2(ends, O_CLOEXEC) != 0)
        return ENDED_UNSTARTED;
    const double start = seconds_on(CLOCK_MONOTONIC);
    struct keeper keeper = {.launch = launch, .claim = claim, .pid = fork(), .pipe = ends[0]};
    if (keeper.pid == 0)
        become_program(launch, ends[1]);
    (void)close(ends[1]);
    enum ending ending = keeper.pid > 0 && fcntl(ends[0], F_SETFL, O_NONBLOCK) == 0
                             ? watch(&keeper, start)
                             : ENDED_UNSTARTED;
    claim->wall_s = seconds_on(CLOCK_MONOTONIC) - start;
    process_tree_end(getpid());
    wait_for_the_dead(&keeper);
    for (int reads = 0; reads < 100 && read_messages(&keeper); reads++)
        continue;
    if (keeper.pipe >= 0)
        (void)close(keeper.pipe);
    make_text(claim->output_tail, keeper.tail_length);
    claim->cpu_s = keeper.waited_cpu_s;
    *status = keeper.status;
    if (ending == ENDED_ITSELF && launch->memory_mb > 0 &&
        claim->peak_kb > 1024 * launch->memory_mb)
        ending = ENDED_FOR_MEMORY;
    return ending;
}
