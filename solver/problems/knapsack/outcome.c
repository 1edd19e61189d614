#include "solver/problems/knapsack/outcome.h"

#include <stdlib.h>

enum outcome check_required(const struct instance *instance, const struct packing *packing,
                            enum outcome if_missing)
{
    uint32_t *used = array_new(instance->item_count, sizeof *used);
    if (used == NULL)
        return OUTCOME_NO_MEMORY;
    for (size_t i = 0; i < packing->count; i++)
        used[packing->placements[i].item]++;
    bool has_all = true;
    for (size_t i = 0; i < instance->item_count; i++)
        has_all &= used[i] >= instance->items[i].min_copies;
    free(used);
    return has_all ? OUTCOME_PACKED : if_missing;
}

enum outcome knapsack_outcome(struct task *task, enum outcome outcome)
{
    if (outcome != OUTCOME_STOPPED || task->packing.count == 0)
        return outcome;
    return check_required(task->instance, &task->packing, OUTCOME_STOPPED);
}
