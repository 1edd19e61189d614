/* The best L-packing of the long items. The table is filled at growing widths until nothing had to
 * be dropped, so a limit on time or memory leaves a coarser L instead of none. */
#include "core/decimal.h"
#include "solver/methods/containers/l_packing.h"
#include "solver/problems/knapsack/container_packing.h"
#include "solver/problems/knapsack/problem.h"

enum {
    WIDTH_OF_L,
    HEIGHT_OF_L,
    EPS
};
enum {
    FIRST_WIDTH = 16,
    FIRST_PIECES = 64,
    MOST_WIDTH = 1 << 16,
    MOST_SHAPES = 1 << 26, /* over all the table's cells */
};

static int64_t arm_thickness(const struct instance *instance, int64_t millionths, int64_t side)
{
    return millionths == UNSET
               ? side
               : min64(side,
                       millionths / power_of_ten(MAX_LENGTH_PLACES - instance->length_places));
}

/* Returns whether a wider table is called for. */
static bool try_width(const struct piece_pool *pool, size_t width, size_t pieces, bool *is_exact)
{
    struct search *search = pool->search;
    const struct instance *instance = search->instance;
    const int64_t *choices = search->task->choices;
    struct l_table table = {0};
    table.arms[HORIZONTAL_ARM].thickness =
        arm_thickness(instance, choices[HEIGHT_OF_L], instance->height);
    table.arms[VERTICAL_ARM].thickness =
        arm_thickness(instance, choices[WIDTH_OF_L], instance->width);
    bool ok = l_choose_pieces(&table, pool, 0, pieces) &&
              (table.arms[0].count + 1) * (table.arms[1].count + 1) * width <= MOST_SHAPES;
    for (int arm = 0; ok && arm < 2 && choices[EPS] != UNSET; arm++)
        ok = l_restrict(&table, pool, arm, parts_for(choices[EPS]));
    ok = ok && l_solve(&table, pool, width);
    if (ok) {
        const struct l_shape *best = table.shapes;
        for (size_t i = 1; i < table.count; i++)
            best = table.shapes[i].value > best->value ? &table.shapes[i] : best;
        l_draft(&table, pool, *best, NULL, false);
        offer_knapsack(search);
        *is_exact = !table.coarsened && pool->pieces.count < MOST_POOLED;
    } else if (width == FIRST_WIDTH && !search->over) {
        search_starve(search);
    }
    const bool was_coarse = ok && table.coarsened;
    l_free(&table);
    return was_coarse && !search->over;
}

static enum outcome solve(struct task *task)
{
    struct search search;
    if (!search_begin(&search, task))
        return OUTCOME_NO_MEMORY;
    const struct builder *builder = knapsack_builder(&search, 1, 2);
    bool is_exact = false;
    size_t pieces = FIRST_PIECES;
    for (size_t width = FIRST_WIDTH; builder != NULL && width <= MOST_WIDTH &&
                                     try_width(&builder->pool, width, pieces, &is_exact);
         width *= 4)
        pieces *= 2;
    if (!is_exact && search.has_best && search.best != task->known.bound)
        task->remark = "the full table did not fit the limits, so this L is from a coarser one";
    return search_end(&search);
}

const struct algorithm knapsack_l_pack = {
    .name = "l-pack",
    .problem = PROBLEM_KNAPSACK,
    .summary = "The best L of the long items (Lemmas 37, 38)",
    .version = 1,
    .honours = {.guillotine = true},
    .parameters = {[WIDTH_OF_L] = {"wl", NULL, UNSET, 0, (MAX_LENGTH * MILLION), true},
                   [HEIGHT_OF_L] = {"hl", NULL, UNSET, 0, (MAX_LENGTH * MILLION), true},
                   [EPS] = EPS_PARAMETER(UNSET)},
    .solve = solve,
};
