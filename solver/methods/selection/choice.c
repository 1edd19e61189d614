#include "solver/methods/selection/choice.h"

#include <string.h>

enum {
    MOST_HOPS = 24 /* over obstacles, before a task of sap goes on top of them all */
};

bool choice_init(struct choice *choice, const struct candidates *candidates)
{
    *choice = (struct choice){
        .candidates = candidates,
        .holder = arena_array(candidates->arena, candidates->bags, sizeof *choice->holder),
        .y = arena_array(candidates->arena, candidates->count, sizeof *choice->y),
        .obstacle = arena_array(candidates->arena, candidates->count, sizeof *choice->obstacle),
    };
    for (size_t i = 0; choice->obstacle != NULL && i < candidates->count; i++)
        choice->obstacle[i] = candidates->at[i].first;
    return choice->holder != NULL && choice->y != NULL && choice->obstacle != NULL &&
           (!problem_has_profile(candidates->problem) ||
            slack_init(&choice->slack, candidates->capacity, candidates->edges,
                       candidates->arena)) &&
           (!problem_has_heights(candidates->problem) || box_tree_init(&choice->boxes, candidates));
}

bool choice_has_room(struct choice *choice, size_t candidate)
{
    const struct candidate *task = &choice->candidates->at[candidate];
    if (choice->holder[task->bag] != 0)
        return false;
    if (!problem_has_profile(choice->candidates->problem))
        return true;
    if (slack_at(&choice->slack, choice->obstacle[candidate]) < task->h)
        return false;
    choice->obstacle[candidate] = (uint32_t)slack_tightest(&choice->slack, task->first, task->end);
    return slack_at(&choice->slack, choice->obstacle[candidate]) >= task->h;
}

static bool find_gap(struct choice *choice, const struct candidate *task, int64_t *y)
{
    for (int hops = 0; *y + task->h <= task->bottleneck; hops++) {
        struct extent box = extent_of(task, *y);
        box.top = hops < MOST_HOPS ? box.top : INT32_MAX;
        const int32_t top = box_tree_top(&choice->boxes, box);
        if (top == *y)
            return true;
        *y = top;
    }
    return false;
}

bool choice_try(struct choice *choice, size_t candidate)
{
    const enum problem problem = choice->candidates->problem;
    const struct candidate *wanted = &choice->candidates->at[candidate];
    int64_t y = wanted->y;
    uint32_t other = 0;
    if (!choice_has_room(choice, candidate) ||
        (!problem_has_profile(problem) &&
         box_tree_list(&choice->boxes, extent_of(wanted, y), &other, 1) > 0) ||
        (problem_has_stacking(problem) && !find_gap(choice, wanted, &y)))
        return false;
    choice_put(choice, candidate, y);
    return true;
}

void choice_put(struct choice *choice, size_t candidate, int64_t y)
{
    const struct candidate *chosen = &choice->candidates->at[candidate];
    choice->holder[chosen->bag] = (uint32_t)candidate + 1;
    choice->y[candidate] = y;
    choice->value += chosen->profit;
    if (problem_has_profile(choice->candidates->problem))
        slack_add(&choice->slack, chosen->first, chosen->end, -chosen->h);
    if (problem_has_heights(choice->candidates->problem))
        box_tree_put(&choice->boxes, candidate, extent_of(chosen, y));
}

void choice_drop(struct choice *choice, size_t candidate)
{
    const struct candidate *chosen = &choice->candidates->at[candidate];
    choice->holder[chosen->bag] = 0;
    choice->value -= chosen->profit;
    if (problem_has_profile(choice->candidates->problem))
        slack_add(&choice->slack, chosen->first, chosen->end, chosen->h);
    if (problem_has_heights(choice->candidates->problem))
        box_tree_drop(&choice->boxes, candidate);
}

void choice_clear(struct choice *choice)
{
    for (size_t bag = 0; bag < choice->candidates->bags; bag++)
        if (choice->holder[bag] != 0)
            choice_drop(choice, choice->holder[bag] - 1);
}

void choice_write(const struct choice *choice, struct packing *packing)
{
    packing->count = 0;
    for (size_t i = 0; i < choice->candidates->count; i++)
        if (choice_has(choice, i))
            packing->placements[packing->count++] =
                (struct placement){.x = choice->candidates->at[i].x,
                                   .y = choice->y[i],
                                   .item = choice->candidates->at[i].item};
}

/* Doubles that are not negative are in the order of their bits. */
int64_t merit_key(double merit)
{
    int64_t bits = 0;
    memcpy(&bits, &merit, sizeof bits);
    return merit > 0 ? -bits : 0;
}
