#include "solver/base/task.h"

#include <time.h>

double task_clock(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

bool task_note_improvement(struct task *task, int64_t value)
{
    struct progress *progress = &task->progress;
    struct improvement *grown =
        array_grow(progress->at, &progress->capacity, progress->count + 1, sizeof *grown);
    if (grown == NULL)
        return false;
    progress->at = grown;
    grown[progress->count++] =
        (struct improvement){task_clock() - task->started_at, task->steps, value};
    return true;
}
