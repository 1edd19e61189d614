#include "solver/methods/selection/greedy.h"

#include <stdlib.h>

const char *const greed_names[] = {"density", "profit", "height", NULL};

enum outcome choose_greedily(struct task *task, enum greed greed, struct choice *choice)
{
    const struct candidates *candidates = choice->candidates;
    struct keyed *order = array_new(candidates->count, 2 * sizeof *order);
    if (order == NULL)
        return OUTCOME_NO_MEMORY;
    for (size_t i = 0; i < candidates->count; i++) {
        const struct candidate *candidate = &candidates->at[i];
        const double merits[] = {(double)candidate->profit / (double)(candidate->w * candidate->h),
                                 (double)candidate->profit, (double)candidate->h};
        order[i] = (struct keyed){merit_key(merits[greed]), i};
    }
    sort_keyed(order, order + candidates->count, candidates->count);
    size_t tried = 0;
    for (; tried < candidates->count && (tried % 1000 != 0 || task_step(task)); tried++)
        (void)choice_try(choice, order[tried].index);
    free(order);
    return tried > 0 || candidates->count == 0 ? OUTCOME_PACKED : OUTCOME_STOPPED;
}

enum outcome solve_greedily(struct task *task)
{
    struct candidates candidates;
    struct choice choice;
    if (!candidates_init(&candidates, task->instance, &task->arena) ||
        !choice_init(&choice, &candidates))
        return OUTCOME_NO_MEMORY;
    const enum outcome outcome = choose_greedily(task, (enum greed)task->choices[0], &choice);
    choice_write(&choice, &task->packing);
    return outcome;
}
