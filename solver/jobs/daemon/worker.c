#include "solver/jobs/daemon/worker.h"

#include "solver/jobs/daemon/wire.h"
#include "solver/jobs/process/host.h"
#include "solver/jobs/solve.h"

#include <errno.h>
#include <malloc.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

enum {
    GRACE_S = 1,
    SLACK_KB = 512, /* what one run may leave behind to count in the next one's peak */
};

static volatile sig_atomic_t time_is_up;

/* The first signal asks the algorithm to stop. The second finds that it did not. */
static void on_timer(int signal_number)
{
    (void)signal_number;
    if (time_is_up)
        _exit(WORKER_OVERRAN);
    time_is_up = 1;
}

/* Clp and Cbc abort when an allocation fails. Any other abort goes on to kill the worker. */
static void on_abort(int signal_number)
{
    if (errno == ENOMEM)
        _exit(WORKER_NO_MEMORY);
    (void)signal(signal_number, SIG_DFL);
    (void)raise(signal_number);
}

/* In CPU seconds; 0 stops the timer. */
static bool set_timer(double seconds)
{
    const time_t whole = (time_t)seconds;
    const struct timeval limit = {whole, (suseconds_t)((seconds - (double)whole) * 1e6)};
    const struct itimerval timer = {.it_value = limit,
                                    .it_interval = {limit.tv_sec + GRACE_S, limit.tv_usec}};
    return setitimer(ITIMER_PROF, &timer, NULL) == 0;
}

/* The limit is on what the run adds to the worker and its copy of the instance. */
static bool limit_memory(int64_t megabytes, struct rlimit usual)
{
    const int64_t held_kb = process_kb("VmSize");
    const rlim_t bytes = (rlim_t)(held_kb + megabytes * 1024) * 1024;
    if (bytes < usual.rlim_cur)
        usual.rlim_cur = bytes;
    return held_kb >= 0 && setrlimit(RLIMIT_AS, &usual) == 0;
}

static bool solve_within_limits(const struct job *job, const struct instance *instance,
                                const struct setting *setting, struct run *run)
{
    const struct limits limits = job->limits;
    struct rlimit usual = {0};
    time_is_up = 0;
    errno = 0;
    if (limits.memory_mb > 0 &&
        (getrlimit(RLIMIT_AS, &usual) != 0 || !limit_memory(limits.memory_mb, usual)))
        return false;
    const double wall_start = seconds_on(CLOCK_MONOTONIC);
    const double cpu_start = task_clock();
    if (limits.time_s > 0 && !set_timer(limits.time_s))
        return false;

    solve(instance, setting, job->seed,
          (struct budget){limits.steps, &time_is_up, &job->known, limits.time_s}, run);

    run->claim.cpu_s = task_clock() - cpu_start;
    run->claim.wall_s = seconds_on(CLOCK_MONOTONIC) - wall_start;
    run->claim.peak_kb = process_kb("VmHWM");
    return (limits.time_s == 0 || set_timer(0)) &&
           (limits.memory_mb == 0 || setrlimit(RLIMIT_AS, &usual) == 0);
}

static bool answer(const struct algorithm *const *known, const struct job *job,
                   const struct instance *instance, struct run *run)
{
    struct setting setting;
    struct error error;
    if (!setting_load(known, &job->method, instance->problem, &setting, &error)) {
        run->claim = claim_unmeasured();
        claim_fail(&run->claim, RUN_CRASHED, "%s", error.message);
    } else if (!solve_within_limits(job, instance, &setting, run)) {
        return false;
    }
    return wire_send_run(STDIN_FILENO, run);
}

/* Meanwhile the worker must outlive its supervisor for a moment, to end the program's processes. */
static bool answer_from_outside(const struct translator *translator, const struct job *job,
                                const struct program_call *call, const struct instance *instance,
                                struct run *run)
{
    return prctl(PR_SET_PDEATHSIG, 0) == 0 &&
           solve_outside(translator, job, call, instance, STDIN_FILENO, run) &&
           prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && wire_send_run(STDIN_FILENO, run);
}

int worker_main(const struct algorithm *const *known, const struct translator *translator)
{
    const struct sigaction action = {.sa_handler = on_timer, .sa_flags = SA_RESTART};
    const struct sigaction last_words = {.sa_handler = on_abort};
    (void)prctl(PR_SET_NAME, "packdb-worker");
    if (sigaction(SIGPROF, &action, NULL) != 0 || sigaction(SIGABRT, &last_words, NULL) != 0 ||
        !wire_send_ready(STDIN_FILENO))
        return EXIT_FAILURE;
    int64_t resting_kb = process_kb("VmHWM");
    for (;;) {
        struct job job;
        struct program_call call;
        struct instance instance;
        struct run run = {0};
        const bool received = wire_receive_job(STDIN_FILENO, &job, &call, &instance);
        const int cause = errno;
        const bool answered =
            received &&
            (call.command[0] != '\0' ? answer_from_outside(translator, &job, &call, &instance, &run)
                                     : answer(known, &job, &instance, &run));
        instance_free(&instance);
        run_free(&run);
        if (!received)
            return cause == ENOMEM ? WORKER_NO_MEMORY : EXIT_SUCCESS;
        if (!answered)
            return EXIT_FAILURE;
        if (run.claim.peak_kb > resting_kb + SLACK_KB) {
            malloc_trim(0);
            process_reset_peak();
            resting_kb = process_kb("VmRSS");
        }
    }
}
