#include "solver/base/library.h"

#include "core/integers.h"

#include <errno.h>
#include <setjmp.h>
#include <signal.h>
#include <stddef.h>

static const int fatal_signals[] = {SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL};

static struct sigaction usual[COUNT_OF(fatal_signals)];
static sigjmp_buf way_out;
static volatile sig_atomic_t caught;
static struct library_crash last;

static void restore_handlers(void)
{
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++)
        (void)sigaction(fatal_signals[i], &usual[i], NULL);
}

static void on_crash(int signal_number)
{
    if (signal_number == SIGABRT && errno == ENOMEM) {
        restore_handlers();
        (void)raise(signal_number);
    }
    caught = signal_number;
    siglongjmp(way_out, 1);
}

bool library_call(const char *library, void (*call)(void *context), void *context)
{
    /* The signal is never blocked, so the jump has no mask to restore. */
    const struct sigaction action = {.sa_handler = on_crash, .sa_flags = SA_NODEFER};
    caught = 0;
    if (sigsetjmp(way_out, 0) == 0) {
        for (size_t i = 0; i < COUNT_OF(fatal_signals); i++)
            (void)sigaction(fatal_signals[i], &action, &usual[i]);
        errno = 0;
        call(context);
    }
    restore_handlers();
    if (caught != 0)
        last = (struct library_crash){library, caught};
    return caught == 0;
}

struct library_crash library_crash(void)
{
    return last;
}

void library_forget_crash(void)
{
    last = (struct library_crash){0};
}
