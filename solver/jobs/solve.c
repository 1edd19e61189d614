#include "solver/jobs/solve.h"

#include "solver/base/library.h"
#include "solver/methods/bounds/bounds.h"

#include <stdio.h>
#include <string.h>

static void word_outcome(enum outcome outcome, const struct task *task, struct claim *claim)
{
    const bool out_of_steps = task->step_limit != 0 && task->steps >= task->step_limit;
    switch (outcome) {
    case OUTCOME_PACKED:
        claim->status = RUN_OK;
        (void)snprintf(claim->message, sizeof claim->message, "%s",
                       task->remark != NULL ? task->remark : "");
        break;
    case OUTCOME_STOPPED:
        claim_fail(claim, RUN_TIMEOUT, "the %s limit came before a packing",
                   out_of_steps ? "step" : "time");
        break;
    case OUTCOME_UNSOLVED:
        claim_fail(claim, RUN_UNSOLVED, "%s",
                   task->remark != NULL ? task->remark
                                        : "the algorithm found no room for a required item");
        break;
    case OUTCOME_INFEASIBLE:
        claim_fail(claim, RUN_INFEASIBLE, "exhaustive search found no room for the required items");
        break;
    case OUTCOME_NO_MEMORY:
        claim_fail(claim, RUN_MEMOUT, "out of memory");
        break;
    }
}

static void word_crash(struct library_crash crash, struct claim *claim)
{
    claim->has_library_crashed = true;
    if (claim->status == RUN_OK)
        claim_remark(claim, "%s crashed (%s), which ended the run with the best packing so far",
                     crash.library, strsignal(crash.signal));
    else
        claim_fail(claim, RUN_CRASHED, "%s crashed (%s) before there was a packing", crash.library,
                   strsignal(crash.signal));
}

void solve(const struct instance *instance, const struct setting *setting, int64_t seed,
           struct budget budget, struct run *run)
{
    const struct algorithm *algorithm = setting->algorithm;
    run->packing = (struct packing){0};
    run->structure = (struct structure){0};
    run->progress = (struct progress){0};
    run->claim = (struct claim){
        .proofs = NO_PROOFS,
        .algorithm_version = algorithm->version,
        .factors = {.proven = instance->variant.rotate ? algorithm->guarantee_rotated
                                                       : algorithm->guarantee},
    };
    if (algorithm->state_factors != NULL)
        algorithm->state_factors(instance, setting->choices, &run->claim.factors);
    const char *infeasibility = bounds_infeasibility(instance);
    if (infeasibility != NULL) {
        claim_fail(&run->claim, RUN_INFEASIBLE, "%s", infeasibility);
        return;
    }

    struct task task = {
        .instance = instance,
        .choices = setting->choices,
        .random = {(uint64_t)seed},
        .step_limit = budget.steps,
        .time_is_up = budget.time_is_up,
        .time_limit = budget.time_s,
        .guarantee = run->claim.factors.proven,
        .known = budget.known != NULL ? *budget.known : (struct knowledge){.bound = -1},
        .proofs = NO_PROOFS,
        .started_at = task_clock(),
        .packing = {.placements =
                        array_new(instance_rectangles(instance), sizeof(struct placement))},
    };
    library_forget_crash();
    enum outcome outcome =
        task.packing.placements != NULL ? algorithm->solve(&task) : OUTCOME_NO_MEMORY;
    if (outcome == OUTCOME_NO_MEMORY && task_is_late(&task))
        outcome = OUTCOME_STOPPED;
    arena_free(&task.arena);
    run->packing = task.packing;
    run->structure = task.structure;
    run->progress = task.progress;
    run->claim.steps = task.steps;
    run->claim.factors.proven = task.guarantee;
    run->claim.factors.restricted = outcome == OUTCOME_PACKED ? task.restricted_guarantee : 0;
    memcpy(run->certificates, task.certificates, sizeof task.certificates);
    if (outcome == OUTCOME_PACKED)
        memcpy(run->claim.proofs, task.proofs, sizeof task.proofs);
    else
        run_free(run);
    word_outcome(outcome, &task, &run->claim);
    if (library_has_crashed())
        word_crash(library_crash(), &run->claim);
}
