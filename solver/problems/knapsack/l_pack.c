/* The best L-packing of the long items. A greedy L comes first, and then ever finer tables until
 * one loses nothing, so a limit leaves a coarser L instead of none. */
#include "core/decimal.h"
#include "solver/methods/containers/l_greedy.h"
#include "solver/methods/containers/l_table.h"
#include "solver/problems/knapsack/container_packing.h"
#include "solver/problems/knapsack/problem.h"

enum {
    WIDTH_OF_L,
    HEIGHT_OF_L,
    EPS
};
enum {
    FIRST_BUNDLES = 16,
    FIRST_WIDTH = 64,
    MOST_WAYS = 4, /* of one lot: two arms, and two turns */
};

struct hunt {
    struct l_problem problem;
    struct l_packing packing;
    int64_t parts;  /* 1 / eps; 0 for none */
    int64_t best;   /* in the lots' values */
    int64_t effort; /* left for the tables */
    bool is_rounded;
};

static int64_t arm_thickness(const struct instance *instance, int64_t millionths, int64_t side)
{
    return millionths == UNSET
               ? side
               : min64(side,
                       millionths / power_of_ten(MAX_LENGTH_PLACES - instance->length_places));
}

static void take(struct hunt *hunt, int first_arm)
{
    l_improve(&hunt->problem, &hunt->packing, first_arm);
    if (hunt->packing.value <= hunt->best)
        return;
    hunt->best = hunt->packing.value;
    l_draft(&hunt->problem, &hunt->packing);
    offer_knapsack(hunt->problem.search);
}

/* Whether the bound on all Ls shows that the best so far is as good as was asked for. */
static bool is_enough(const struct hunt *hunt)
{
    const int64_t bound = hunt->problem.bound;
    return hunt->best >= bound - (hunt->parts > 0 ? bound / hunt->parts : 0);
}

enum precision {
    UNFINISHED,
    BUNDLED,
    THINNED,
    COMPLETE,
};

/* Sets the packing to the table's best L, which is empty if none beats the best so far. */
static enum precision consult(struct hunt *hunt, size_t bundles, size_t width, bool deals)
{
    struct l_table table;
    const bool is_filled = l_table_fill(
        &table, &hunt->problem,
        (struct l_request){bundles, width, hunt->parts, hunt->best, hunt->effort, deals});
    l_clear(&hunt->problem, &hunt->packing);
    if (is_filled && table.count > 0)
        l_table_read(&table, &hunt->problem, table.best, &hunt->packing);
    enum precision precision = table.is_thinned ? THINNED : COMPLETE;
    precision = table.is_bundled ? BUNDLED : precision;
    hunt->effort -= table.effort;
    hunt->is_rounded |= is_filled && precision == COMPLETE && table.is_rounded;
    l_table_free(&table);
    return is_filled ? precision : UNFINISHED;
}

/* Returns whether it came to a complete table. */
static bool refine(struct hunt *hunt, bool deals)
{
    size_t bundles = FIRST_BUNDLES;
    size_t width = FIRST_WIDTH;
    while (!is_enough(hunt)) {
        const enum precision precision = consult(hunt, bundles, width, deals);
        if (hunt->packing.value > 0)
            take(hunt, HORIZONTAL_ARM);
        if (precision == COMPLETE || precision == UNFINISHED ||
            (precision == THINNED && width == L_MOST_WIDTH))
            return precision == COMPLETE;
        bundles *= 2;
        width = (size_t)min64((int64_t)width * (precision == BUNDLED ? 2 : 4), L_MOST_WIDTH);
    }
    return false;
}

/* Lists the ways of a lot of which the packing uses too many copies, and returns how many ways. An
 * L that exists has fewer in one of them, by at least an even share of the surplus. */
static size_t find_surplus(const struct hunt *hunt, struct l_part cuts[MOST_WAYS])
{
    const struct l_problem *problem = &hunt->problem;
    l_count_left(problem, &hunt->packing);
    size_t count = 0;
    for (size_t way = 0; way < problem->count; way++) {
        const size_t lot = problem->ways[way].lot;
        if (hunt->packing.copies[way] > 0 && problem->left[lot] < 0 &&
            (count == 0 || lot == problem->ways[cuts[0].way].lot))
            cuts[count++] = (struct l_part){way, hunt->packing.copies[way]};
    }
    for (size_t i = 0; i < count; i++)
        cuts[i].copies -= (int64_t)divide_up(-problem->left[problem->ways[cuts[i].way].lot], count);
    return count;
}

/* A table cannot tell that a turned piece is in both arms, so it is a relaxation, on which this
 * branches. Returns whether every branch had a complete table. */
static bool branch(struct hunt *hunt)
{
    if (is_enough(hunt) || consult(hunt, SIZE_MAX, L_MOST_WIDTH, false) != COMPLETE)
        return false;
    struct l_part cuts[MOST_WAYS];
    const size_t count = find_surplus(hunt, cuts);
    if (hunt->packing.value > 0)
        take(hunt, HORIZONTAL_ARM);
    bool is_complete = !hunt->problem.search->over;
    for (size_t i = 0; is_complete && i < count; i++) {
        int64_t *most = &hunt->problem.ways[cuts[i].way].most;
        const int64_t before = *most;
        *most = cuts[i].copies;
        is_complete = *most < 0 || branch(hunt);
        *most = before;
    }
    return is_complete;
}

static void state_result(const struct hunt *hunt, bool is_complete)
{
    const struct search *search = hunt->problem.search;
    struct task *task = search->task;
    if (hunt->best == hunt->problem.bound || search->best == task->known.bound ||
        (is_complete && !hunt->is_rounded))
        task->restricted_guarantee = 1;
    else if (is_complete || is_enough(hunt))
        task->restricted_guarantee = (double)hunt->parts / (double)(hunt->parts - 1);
    else if (search->over)
        task->remark = "the limit came before a complete table, so this may not be the best L";
    else
        task->remark = "a complete table is past the limits of 2^16 Ls in a cell and 2^26 in all, "
                       "so this may not be the best L";
}

static enum outcome solve(struct task *task)
{
    const struct instance *instance = task->instance;
    struct search search;
    if (!search_begin(&search, task))
        return OUTCOME_NO_MEMORY;
    const int64_t thickness[] = {
        [HORIZONTAL_ARM] = arm_thickness(instance, task->choices[HEIGHT_OF_L], instance->height),
        [VERTICAL_ARM] = arm_thickness(instance, task->choices[WIDTH_OF_L], instance->width),
    };
    struct hunt hunt = {.best = -1, .effort = L_MOST_SHAPES};
    if (!search_step(&search, 1) || !l_problem_init(&hunt.problem, &search, thickness) ||
        !l_packing_init(&hunt.packing, &hunt.problem))
        return search_end(&search);
    /* The rounding is paid for by deleting items, which might be required ones. */
    if (task->choices[EPS] != UNSET && !hunt.problem.lots.has_required)
        hunt.parts = parts_for(task->choices[EPS]);
    for (int start = 0; start < 4 && hunt.best < hunt.problem.bound; start++) {
        if (start < 2)
            l_clear(&hunt.problem, &hunt.packing);
        else
            l_start_densely(&hunt.problem, &hunt.packing, start % 2);
        take(&hunt, start % 2);
    }
    const bool turns = instance->variant.rotate;
    const bool is_complete = refine(&hunt, turns) && (!turns || branch(&hunt));
    if (is_the_best_offered(&search, hunt.best))
        state_result(&hunt, is_complete && !search.over);
    return search_end(&search);
}

const struct algorithm knapsack_l_pack = {
    .name = "l-pack",
    .problem = PROBLEM_KNAPSACK,
    .summary = "The best L of the long items (Lemmas 37, 38)",
    .version = 2,
    .honours = {.rotate = true, .guillotine = true},
    .parameters = {[WIDTH_OF_L] = {"wl", NULL, UNSET, 0, (MAX_LENGTH * MILLION), true},
                   [HEIGHT_OF_L] = {"hl", NULL, UNSET, 0, (MAX_LENGTH * MILLION), true},
                   [EPS] = EPS_PARAMETER(UNSET)},
    .solve = solve,
};
