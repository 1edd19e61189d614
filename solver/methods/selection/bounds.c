#include "solver/methods/selection/bounds.h"

#include "solver/methods/selection/price_list.h"
#include "solver/methods/selection/relaxation.h"

enum {
    MOST_RECTANGLES = 1000,
    EFFORT = 5000000,
};

int64_t bound_by_bags(const struct instance *instance, struct text *certificate)
{
    struct arena arena = {0};
    struct candidates candidates;
    int64_t *best = candidates_init(&candidates, instance, &arena)
                        ? arena_array(&arena, candidates.bags, sizeof *best)
                        : NULL;
    int64_t bound = best != NULL ? 0 : -1;
    for (size_t i = 0; best != NULL && i < candidates.count; i++) {
        const struct candidate *candidate = &candidates.at[i];
        bound += max64(candidate->profit - best[candidate->bag], 0);
        best[candidate->bag] = max64(best[candidate->bag], candidate->profit);
    }
    (void)price_list_begin(&candidates, 0, certificate);
    arena_free(&arena);
    return bound;
}

int64_t bound_by_linear_program(const struct instance *instance, struct text *certificate)
{
    if (instance_rectangles(instance) > MOST_RECTANGLES)
        return NO_BOUND;
    struct arena arena = {0};
    struct candidates candidates;
    struct lists conflicts = {0};
    struct relaxation relaxation = {0};
    enum building outcome =
        candidates_init(&candidates, instance, &arena) ? BUILT : BUILDING_NO_MEMORY;
    if (outcome == BUILT && !problem_has_profile(candidates.problem))
        outcome = list_conflicts(&candidates, NULL, &conflicts);
    if (outcome == BUILT)
        outcome = relaxation_init(&relaxation, &candidates, &conflicts, NULL);
    for (int64_t work = 0; outcome == BUILT && !relaxation.is_over && work < EFFORT;)
        work += relaxation_advance(&relaxation);
    if (outcome == BUILT)
        relaxation_write(&relaxation, certificate);
    relaxation_free(&relaxation);
    lists_free(&conflicts);
    arena_free(&arena);
    if (outcome == BUILDING_NO_MEMORY)
        return -1;
    return outcome == BUILT ? relaxation.bound : NO_BOUND;
}
