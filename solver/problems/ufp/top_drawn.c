/* Section 6.4: a maximal set M of the large tasks' rectangles, and the classes of those that cut
 * into one of M from the top, the left or the right. In a class, rectangles overlap as intervals do
 * (Lemmas 97 and 99), and taking them by earliest end is the 2-approximation for intervals with
 * bags.
 *
 * The thesis first drops from each class the rectangles that hold a point of its set Q. Here they
 * stay in and are tested for true overlap, and sides may coincide, so its factor is only an aim. */
#include "solver/methods/selection/choice.h"
#include "solver/problems/ufp/problem.h"
#include "solver/problems/ufp/small_tasks.h"

enum cutting {
    CUTS_ANYHOW = 1,
    CUTS_TOP = 2,
    CUTS_LEFT = 4,
    CUTS_RIGHT = 8,
};

struct classing {
    struct task *task;
    struct choice choice;
    uint8_t *classes; /* by candidate */
    uint32_t *met;
    struct keyed *order;
    int64_t best;
};

/* No class, if it is in a bag of M or holds a corner of one of M. */
static uint8_t classes_of(struct classing *classing, const struct candidate *candidate)
{
    struct choice *maximal = &classing->choice;
    const struct extent own = extent_of(candidate, candidate->y);
    const size_t count =
        maximal->holder[candidate->bag] == 0
            ? box_tree_list(&maximal->boxes, own, classing->met, maximal->candidates->count)
            : 0;
    int classes = 0;
    for (size_t i = 0; i < count; i++) {
        const struct extent other =
            extent_of(&maximal->candidates->at[classing->met[i]], maximal->y[classing->met[i]]);
        const int sides =
            (own.left <= other.left ? CUTS_LEFT : 0) | (own.right >= other.right ? CUTS_RIGHT : 0);
        if (sides != 0 && (own.bottom <= other.bottom || own.top >= other.top))
            return 0;
        classes |= sides != 0 ? sides : CUTS_TOP;
    }
    return (uint8_t)classes;
}

static bool choose_among(struct classing *classing, enum cutting cutting)
{
    const struct candidates *candidates = classing->choice.candidates;
    size_t count = 0;
    for (size_t i = 0; i < candidates->count; i++) {
        const struct candidate *candidate = &candidates->at[i];
        if (cutting == CUTS_ANYHOW || (classing->classes[i] & cutting) != 0)
            classing->order[count++] = (struct keyed){
                cutting <= CUTS_TOP ? candidate->x + candidate->w : candidate->y + candidate->h, i};
    }
    sort_keyed(classing->order, classing->order + count, count);
    choice_clear(&classing->choice);
    for (size_t i = 0; i < count; i++) {
        if (i % 1000 == 0 && !task_step(classing->task))
            return false;
        (void)choice_try(&classing->choice, classing->order[i].index);
    }
    if (classing->choice.value > classing->best)
        choice_write(&classing->choice, &classing->task->packing);
    classing->best = max64(classing->best, classing->choice.value);
    return true;
}

static enum outcome solve(struct task *task)
{
    struct candidates tasks;
    struct candidates candidates;
    struct classing classing = {.task = task};
    const enum outcome outcome = choose_small_tasks(task, &tasks, &classing.best);
    if (outcome != OUTCOME_PACKED)
        return outcome;
    classing.classes = arena_array(&task->arena, tasks.count, sizeof *classing.classes);
    classing.met = arena_array(&task->arena, tasks.count, sizeof *classing.met);
    classing.order = arena_array(&task->arena, tasks.count, 2 * sizeof *classing.order);
    if (classing.classes == NULL || classing.met == NULL || classing.order == NULL ||
        !candidates_top_drawn(&tasks, &candidates) || !choice_init(&classing.choice, &candidates))
        return OUTCOME_NO_MEMORY;
    bool goes_on = choose_among(&classing, CUTS_ANYHOW);
    for (size_t i = 0; goes_on && i < candidates.count; i++) {
        goes_on = i % 1000 != 0 || task_step(task);
        classing.classes[i] = classes_of(&classing, &candidates.at[i]);
    }
    goes_on = goes_on && choose_among(&classing, CUTS_TOP) && choose_among(&classing, CUTS_LEFT) &&
              choose_among(&classing, CUTS_RIGHT);
    lower_tasks(&task->packing);
    return goes_on ? OUTCOME_PACKED : OUTCOME_STOPPED;
}

static void state_factors(const struct instance *instance, const int64_t *choices,
                          struct factors *factors)
{
    (void)choices;
    factors->aim = instance_has_unit_profits(instance) ? 69 : 0;
}

const struct algorithm ufp_top_drawn = {
    .name = "top-drawn",
    .problem = PROBLEM_UFP,
    .summary = "A maximal set and three classes, for unit profits (6.4)",
    .version = 1,
    .state_factors = state_factors,
    .solve = solve,
};
