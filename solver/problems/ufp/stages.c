#include "solver/problems/ufp/stages.h"

#include <math.h>
#include <string.h>

struct planning {
    uint32_t *next_in_bag; /* by candidate; 0 after the last */
    uint32_t *head;        /* by bag: its first candidate that is in no stage yet */
    int32_t *flag_of;      /* by bag */
    int32_t *free_flags;
    size_t free_count;
    struct option *options; /* the unused ones */
};

static void assign_flag(struct planning *plan, struct stages *stages, struct stage *stage,
                        uint32_t bag)
{
    if (plan->flag_of[bag] == NO_FLAG && !stage->ends_bag)
        plan->flag_of[bag] =
            plan->free_count > 0 ? plan->free_flags[--plan->free_count] : (int32_t)stages->flags++;
    stage->flag = plan->flag_of[bag];
    if (stage->flag != NO_FLAG && stage->ends_bag)
        plan->free_flags[plan->free_count++] = stage->flag;
}

static void add_stage(struct planning *plan, struct stages *stages, uint32_t head)
{
    const struct candidate *tasks = stages->candidates->at;
    struct stage *stage = &stages->at[stages->count];
    *stage = (struct stage){plan->options, 1, tasks[head].first,
                            .end = stages->count > 0 ? stage[-1].end : 0};
    uint32_t candidate = head;
    do {
        stage->options[stage->count++].candidate = candidate;
        stage->end = (size_t)max64((int64_t)stage->end, tasks[candidate].end);
        candidate = plan->next_in_bag[candidate];
    } while (candidate != 0 && stage->count < MOST_OPTIONS &&
             tasks_overlap(&tasks[head], &tasks[candidate]));
    stage->ends_bag = candidate == 0;
    plan->options += stage->count;
    plan->head[tasks[head].bag] = candidate;
    assign_flag(plan, stages, stage, tasks[head].bag);
    stages->span = (size_t)max64((int64_t)stages->span, (int64_t)(stage->end - stage->first));
    stages->count++;
}

bool stages_init(struct stages *stages, const struct candidates *candidates)
{
    struct arena scratch = {0};
    struct planning plan = {
        .next_in_bag = arena_array(&scratch, candidates->count, sizeof(uint32_t)),
        .head = arena_array(&scratch, candidates->bags, sizeof(uint32_t)),
        .flag_of = arena_array(&scratch, candidates->bags, sizeof(int32_t)),
        .free_flags = arena_array(&scratch, candidates->bags, sizeof(int32_t)),
        .options = arena_array(candidates->arena, candidates->count, 2 * sizeof(struct option)),
    };
    *stages = (struct stages){
        .candidates = candidates,
        .at = arena_array(candidates->arena, candidates->count + 1, sizeof(struct stage)),
        .edge_price = arena_array(candidates->arena, candidates->edges, sizeof(double)),
        .gain_ahead = arena_array(candidates->arena, candidates->bags, sizeof(double)),
    };
    const bool ok = plan.next_in_bag != NULL && plan.head != NULL && plan.flag_of != NULL &&
                    plan.free_flags != NULL && plan.options != NULL && stages->at != NULL &&
                    stages->edge_price != NULL && stages->gain_ahead != NULL;
    for (size_t candidate = candidates->count; ok && candidate-- > 0;) {
        const uint32_t bag = candidates->at[candidate].bag;
        plan.next_in_bag[candidate] = plan.head[bag];
        plan.head[bag] = (uint32_t)candidate;
        plan.flag_of[bag] = NO_FLAG;
    }
    for (uint32_t candidate = 0; ok && candidate < candidates->count; candidate++)
        if (plan.head[candidates->at[candidate].bag] == candidate)
            add_stage(&plan, stages, candidate);
    if (ok)
        stages->at[stages->count] =
            (struct stage){.first = candidates->edges, .end = candidates->edges};
    arena_free(&scratch);
    return ok;
}

/* An option loses what the bag could still gain before it, less what it gains or leaves to gain. */
void stages_price(struct stages *stages, const struct guide *guide)
{
    const struct candidates *candidates = stages->candidates;
    memcpy(stages->edge_price, guide->edge_price, candidates->edges * sizeof *stages->edge_price);
    memset(stages->gain_ahead, 0, candidates->bags * sizeof *stages->gain_ahead);
    for (size_t at = stages->count; at-- > 0;) {
        struct option *options = stages->at[at].options;
        double *ahead = &stages->gain_ahead[candidates->at[options[1].candidate].bag];
        options[0].loss = -*ahead;
        for (size_t i = 1; i < stages->at[at].count; i++) {
            const uint32_t candidate = options[i].candidate;
            options[i].loss =
                guide_price(guide, candidate) - (double)candidates->at[candidate].profit;
            options[i].share = guide->share[candidate];
            *ahead = fmax(*ahead, -options[i].loss);
        }
        for (size_t i = 0; i < stages->at[at].count; i++)
            options[i].loss += *ahead;
    }
}
