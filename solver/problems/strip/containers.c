/* Theorem 33, with its constants as parameters. Where the thesis tries every height, every delta
 * and every layout, this searches them. container_steps.c makes a packing of each guess. */
#include "solver/methods/search/annealer.h"
#include "solver/methods/slices/shelving.h"
#include "solver/methods/slices/size_classes.h"
#include "solver/problems/strip/coarse.h"
#include "solver/problems/strip/container_steps.h"
#include "solver/problems/strip/problem.h"

enum {
    CONTAINERS,
    EPS
};
enum {
    CHANGES = 60 /* at one height, in the first round */
};

struct guessing {
    struct stripping stripping;
    int64_t least; /* no packing is lower */
    struct guess best;
};

/* Bisects on the height from `low` up, to one part in `fineness`. */
static void try_heights(struct guessing *guessing, struct guess guess, int64_t low,
                        int64_t fineness, int64_t changes)
{
    const struct search *search = guessing->stripping.search;
    const int64_t before = search->best;
    low = max64(low, guessing->least);
    while (search->best - low > search->best / fineness && !search->over) {
        const int64_t height = low + (search->best - low) / 2;
        if (!pack_by_guess(&guessing->stripping, &guess, height, changes))
            low = height + 1 + (search->best - height) / 4;
    }
    if (search->best < before)
        guessing->best = guess;
}

/* A width for the standing row that lets a piece pass beside it. */
static int64_t beside(const struct search *search, int64_t w)
{
    return max64(1, search->instance->width - w);
}

static void try_first_guesses(struct guessing *guessing)
{
    const struct search *search = guessing->stripping.search;
    const struct pieces all = guessing->stripping.all;
    const int64_t width = search->instance->width;
    const int upright = search->instance->variant.rotate ? 4 : 0;
    int64_t widest = 0;
    for (size_t i = 0; i < all.count; i++)
        widest = max64(widest, all.at[i].w);
    const struct guess guesses[] = {
        {width, BY_LEMMA_20, .first = STEP_HORIZONTAL},
        {beside(search, widest), BY_LEMMA_20, .first = STEP_HORIZONTAL, .eighths_upright = upright},
        {width, BY_LEMMA_20, .slices_tall = true, .recuts = true, .first = STEP_VERTICAL},
        {width, BY_LEMMA_20, .slices_tall = true, .skips_program = true, .first = STEP_VERTICAL},
        {.halvings = BY_LEMMA_20},
        {.shares = true},
    };
    for (size_t i = 0; i < COUNT_OF(guesses); i++)
        try_heights(guessing, guesses[i], 0, 50, 0);
}

static void change(const struct guessing *guessing, struct guess *guess)
{
    const struct search *search = guessing->stripping.search;
    const struct pieces all = guessing->stripping.all;
    struct random *random = &search->task->random;
    const int64_t width = search->instance->width;
    const int deltas = delta_count(width, search->best, guessing->stripping.builder->pool.parts);
    switch (random_index(random, search->instance->variant.rotate ? 11 : 10)) {
    case 0:
    case 1:
        guess->halvings = BY_LEMMA_20 + (int)random_between(random, 0, deltas);
        break;
    case 2:
        guess->floor_width = guess->floor_width > 0 ? 0 : width;
        break;
    case 3:
        guess->floor_width = beside(search, all.at[random_index(random, all.count)].w);
        guess->alternates = random_index(random, 3) == 0;
        break;
    case 4:
        guess->coarseness = (int)random_index(random, 4);
        break;
    case 5:
        guess->first = (enum step)random_index(random, STEP_COUNT);
        break;
    case 6:
        guess->shares = !guess->shares;
        break;
    case 7:
        guess->slices_tall = !guess->slices_tall;
        break;
    case 8:
        guess->recuts = !guess->recuts;
        break;
    case 9:
        guess->skips_program = !guess->skips_program;
        break;
    default:
        guess->eighths_upright = (int)random_index(random, 9);
    }
}

/* A failure proves nothing, so each round bisects anew, with more patience. */
static void search_guesses(struct guessing *guessing)
{
    struct search *search = guessing->stripping.search;
    try_first_guesses(guessing);
    for (int64_t round = 2; search->best > guessing->least && search_step(search, 0); round++) {
        struct guess guess = round % 2 == 0 ? guessing->best : (struct guess){.shares = true};
        while (random_index(&search->task->random, 2) != 0)
            change(guessing, &guess);
        try_heights(guessing, guess, search->best - search->best / (round + 1) - 1, 100 * round,
                    CHANGES * luby(round) * min64(round, 8));
    }
}

/* The first packing: everything is left over. */
static bool shelve_all(struct search *search, struct pieces all)
{
    struct room room = {.search = search};
    shelve_on_top(&room, all);
    room_free(&room);
    if (search_step(search, (int64_t)all.count))
        search_offer(search, draft_height(search));
    return !search->over;
}

static enum outcome search_layouts(struct task *task)
{
    struct search search;
    if (!search_begin(&search, task))
        return OUTCOME_NO_MEMORY;
    const struct instance *instance = task->instance;
    const size_t containers = (size_t)task->choices[CONTAINERS];
    struct guessing guessing = {.best = {.shares = true}};
    struct stripping *stripping = &guessing.stripping;
    *stripping = (struct stripping){
        .search = &search,
        .builder = builder_new(&search, (size_t)min64((int64_t)search.rectangles, MOST_POOLED),
                               containers, parts_for(task->choices[EPS])),
        .most_containers = containers,
    };
    /* Above the longest length, the areas of boxes could overflow. */
    if (!search.over && search_pieces(&search, ORDER_HEIGHT, &stripping->all) &&
        shelve_all(&search, stripping->all) && search.best <= MAX_LENGTH) {
        guessing.least = max64(stripping->all.at->h,
                               (int64_t)divide_up(instance_area(instance), instance->width));
        search_guesses(&guessing);
    }
    if (stripping->was_pool_full)
        task->remark = "only the 50,000 largest items were offered to the searched containers";
    remark_on_regions(task);
    return search_end(&search);
}

static enum outcome solve(struct task *task)
{
    return strip_search_within_range(task, search_layouts);
}

static void state_factors(const struct instance *instance, const int64_t *choices,
                          struct factors *factors)
{
    (void)instance, (void)choices;
    factors->aim = 4.0 / 3;
}

const struct algorithm strip_containers = {
    .name = "containers",
    .problem = PROBLEM_STRIP,
    .summary = "Containers, an LP for stacks, shelves (Theorem 33)",
    .version = 2,
    .honours = {.rotate = true, .guillotine = true},
    .state_factors = state_factors,
    .usual_time_s = 1,
    .parameters = {[CONTAINERS] = CONTAINERS_PARAMETER(32), [EPS] = EPS_PARAMETER(MILLION / 4)},
    .solve = solve,
};
