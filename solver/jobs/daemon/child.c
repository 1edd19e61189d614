/* A worker is the program executed anew, once, and then kept. A bare fork would carry SQLite's
 * state into it and count the supervisor's memory in every run's peak. */
#include "solver/jobs/daemon/child.h"

#include "solver/jobs/daemon/wire.h"
#include "solver/jobs/daemon/worker.h"
#include "solver/jobs/outside/workplace.h"
#include "solver/jobs/process/host.h"
#include "solver/jobs/process/process_tree.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    TRIES = 3,
    CLEARING_UP_MS = 3000,
    SILENCE_S = 20, /* in the middle of a message, after which a worker counts as dead */
};

/* The signals that stop a daemon stay blocked, as in the supervisor. A Ctrl-C, which goes to the
 * whole group, thus cannot be mistaken for a crash. */
static _Noreturn void become_worker(int socket, pid_t supervisor)
{
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == supervisor &&
        dup2(socket, STDIN_FILENO) >= 0 && fcntl(STDIN_FILENO, F_SETFD, 0) == 0)
        execl("/proc/self/exe", "packdb", WORKER_ARGUMENT, (char *)NULL);
    _exit(127);
}

/* Returns the wait status. A process that is already exiting keeps its own. */
static int end_process(struct child *child)
{
    int status = 0;
    /* A worker that keeps a program clears up once its socket is shut, and then closes its own end.
     */
    if (child->is_outside && shutdown(child->socket, SHUT_WR) == 0)
        (void)poll(&(struct pollfd){child->socket, 0, 0}, 1, CLEARING_UP_MS);
    (void)kill(child->pid, SIGKILL);
    (void)close(child->socket);
    if (child->is_outside) {
        process_tree_end(child->pid);
        workplace_remove(child->workplace);
    }
    while (waitpid(child->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    child->pid = 0;
    return status;
}

static bool start_process(struct child *child, struct error *error)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return FAIL_SYSTEM(error, "cannot start a worker: %s", strerror(errno));
    const pid_t supervisor = getpid();
    const pid_t pid = fork();
    if (pid == 0)
        become_worker(ends[1], supervisor);
    const int cause = errno;
    (void)close(ends[1]);
    if (pid < 0) {
        (void)close(ends[0]);
        return FAIL_SYSTEM(error, "cannot start a worker: %s", strerror(cause));
    }
    child->pid = pid;
    child->socket = ends[0];
    const struct timeval silence = {.tv_sec = SILENCE_S};
    if (setsockopt(ends[0], SOL_SOCKET, SO_RCVTIMEO, &silence, sizeof silence) == 0 &&
        setsockopt(ends[0], SOL_SOCKET, SO_SNDTIMEO, &silence, sizeof silence) == 0 &&
        wire_receive_ready(ends[0]))
        return true;
    (void)end_process(child);
    return FAIL_SYSTEM(error, "cannot start a worker: /proc/self/exe did not answer");
}

bool child_assign(struct child *child, const struct job *job, const struct program_call *call,
                  struct instance *instance, struct error *error)
{
    child->job_id = job->id;
    child->is_outside = call->command[0] != '\0';
    struct program_call placed = *call;
    placed.workplace = child->workplace = child->is_outside ? workplace_choose() : 0;
    child->instance = *instance;
    *instance = (struct instance){0};
    /* A worker that died while it was idle says nothing about this job. */
    for (int tries = 1; tries <= TRIES; tries++) {
        if (child->pid == 0 && !start_process(child, error))
            continue;
        child->checked_at = child->started_at = seconds_on(CLOCK_MONOTONIC);
        if (wire_send_job(child->socket, job, &placed, &child->instance) || tries == TRIES)
            return true;
        (void)end_process(child);
    }
    return false;
}

static void word_death(int status, struct claim *claim)
{
    if (WIFSIGNALED(status))
        claim_fail(claim, RUN_CRASHED, "the worker was killed by signal %d (%s)", WTERMSIG(status),
                   strsignal(WTERMSIG(status)));
    else if (WEXITSTATUS(status) == WORKER_OVERRAN)
        claim_fail(claim, RUN_TIMEOUT, "the algorithm did not stop at the time limit");
    else if (WEXITSTATUS(status) == WORKER_NO_MEMORY)
        claim_fail(claim, RUN_MEMOUT, "out of memory");
    else
        claim_fail(claim, RUN_CRASHED, "the worker exited with status %d", WEXITSTATUS(status));
}

bool child_collect(struct child *child, struct run *run, struct error *error)
{
    *run = (struct run){.job_id = child->job_id};
    if (!wire_receive_run(child->socket, instance_rectangles(&child->instance), run)) {
        /* The supervisor's own lack of memory must not be laid on the job. */
        if (errno == ENOMEM)
            return FAIL_MEMORY(error);
        run->claim = claim_unmeasured();
        run->claim.wall_s = seconds_on(CLOCK_MONOTONIC) - child->started_at;
        word_death(end_process(child), &run->claim);
    } else if (run->claim.has_library_crashed) {
        (void)end_process(child);
    }
    const bool judged = run_judge(run, &child->instance, error);
    instance_free(&child->instance);
    child->job_id = 0;
    return judged;
}

void child_stop(struct child *child)
{
    if (child->pid != 0)
        (void)end_process(child);
    instance_free(&child->instance);
    child->job_id = 0;
}
