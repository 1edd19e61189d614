#include "solver/base/task.h"

#include <stdlib.h>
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

bool task_prove(struct task *task, enum proof proof, int64_t bound, struct text *certificate)
{
    if (certificate != NULL && certificate->failed) {
        text_free(certificate);
        return false;
    }
    free(task->certificates[proof]);
    task->certificates[proof] = certificate != NULL ? certificate->chars : NULL;
    task->proofs[proof] = bound;
    return true;
}

void task_forget_proofs(struct task *task)
{
    for (enum proof proof = 0; proof < PROOF_COUNT; proof++)
        (void)task_prove(task, proof, -1, NULL);
}
