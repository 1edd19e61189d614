#include "solver/problems/knapsack/blocks.h"

#include "solver/methods/guillotine/grid.h"
#include "solver/methods/guillotine/recut.h"
#include "solver/methods/search/annealer.h"

enum {
    MOST_TYPES = 2000,
    MOST_RECTANGLES = 20000, /* in the box */
    MOST_CELLS = 4 << 20,
    FIRST_WIDTH = 16,
    MOST_SUBGRADIENT_STEPS = 200,
    WIDENING_GREED = 16,
    MOST_GREED = 80,
    MOST_NOISE = 120,
    RECUT_WIDTH = 10,
    MOST_RECUT = 20, /* parts */
    PATIENCE = 40,
};

/* The instance as a cutting. A required copy is a part of its own, worth more than all the rest. */
struct sheet_view {
    struct grid grid;
    struct cutting cutting;
    int64_t bonus, bonuses; /* of one required copy, and of all */
    struct cut_part *laid_out;
};

static bool view_instance(struct search *search, struct sheet_view *view)
{
    const struct instance *instance = search->instance;
    view->grid = grid_for(instance, max64(instance->width, instance->height));
    view->cutting = grid_sheet(view->grid, instance, instance->width, instance->height);
    int64_t required = 0;
    view->bonus = 1;
    for (size_t i = 0; i < instance->item_count; i++) {
        view->bonus += instance->items[i].profit * instance->items[i].copies;
        required += instance->items[i].min_copies;
    }
    if ((int128)view->bonus * (required + 1) > MAX_CUTTING_VALUE ||
        cutting_area(&view->cutting) == 0)
        return false;
    view->bonuses = view->bonus * required;
    struct part *parts = search_array(search, instance->item_count, 2 * sizeof *parts);
    view->laid_out = search_array(search, search->rectangles, sizeof *view->laid_out);
    view->cutting.parts = parts;
    for (size_t i = 0; !search->over && i < instance->item_count; i++) {
        struct part part = grid_part(view->grid, instance, i);
        part.copies -= instance->items[i].min_copies;
        if (part.copies > 0)
            parts[view->cutting.count++] = part;
        part.copies = instance->items[i].min_copies;
        part.value += view->bonus;
        if (part.copies > 0)
            parts[view->cutting.count++] = part;
    }
    return !search->over;
}

static int64_t best_value(const struct search *search, const struct sheet_view *view)
{
    return view->bonuses + (search->has_best ? search->best : -1);
}

static void offer(struct search *search, const struct sheet_view *view,
                  const struct cut_tree *pattern)
{
    if (cut_tree_value(pattern) <= best_value(search, view) || search->starved)
        return;
    const size_t count = cut_tree_lay_out(pattern, view->laid_out);
    for (size_t i = 0; i < count; i++)
        grid_draft(view->grid, search, view->cutting.parts, view->laid_out[i], 0);
    search_offer(search, cut_tree_value(pattern) - view->bonuses);
}

/* A bound below the bonuses would show that the required copies do not fit. That verdict is left to
 * the search over subsets. */
static void prove(struct search *search, const struct sheet_view *view, int64_t bound)
{
    if (search->instance->variant.guillotine && view->grid.is_exact && search->has_best &&
        bound >= view->bonuses)
        search_prove(search, max64(bound - view->bonuses, search->best));
}

static bool suits(const struct search *search)
{
    return search->instance->item_count <= MOST_TYPES &&
           search->task->packing.count <= MOST_RECTANGLES;
}

/* Recuts, with losses of up to 0.2% allowed, until many moves in a row have brought no new best. */
static void descend(struct search *search, const struct sheet_view *view, struct cut_tree *pattern)
{
    struct random *random = &search->task->random;
    struct recutter recutter = {0};
    int64_t best = cut_tree_value(pattern);
    const int64_t tolerance =
        max64(best - view->bonuses, 0) / 1000 * random_between(random, 0, 4) / 2;
    for (int64_t idle = 0; idle < PATIENCE && !search->over && pattern->count > 0; idle++) {
        const int64_t leaves = pattern->nodes[pattern->count - 1].leaves;
        struct recut move = {.width = RECUT_WIDTH};
        move.parts = (size_t)random_between(random, 2, max64(min64(leaves * 3 / 4, MOST_RECUT), 2));
        move.tolerance = tolerance;
        recut(search, &recutter, &view->cutting, move, pattern);
        offer(search, view, pattern);
        if (cut_tree_value(pattern) > best) {
            best = cut_tree_value(pattern);
            idle = 0;
        }
    }
    recutter_free(&recutter);
}

struct widening {
    struct sheet_view view;
    struct tables tables;
    size_t width;
    int64_t beam_work, table_work;
    int passes, subgradient_steps;
};

/* The tables get about as much work as the beam. */
static void tend_tables(struct search *search, struct widening *own)
{
    struct tables *tables = &own->tables;
    if (tables->stride * tables->count[AXIS_Y] > MOST_CELLS)
        return;
    const int64_t before = search->work;
    const int64_t cost = tables_cost(tables);
    const int64_t affordable = (own->beam_work - own->table_work) / cost - 3;
    if (affordable < 1 || own->subgradient_steps >= MOST_SUBGRADIENT_STEPS)
        return;
    for (int64_t i = 0; i < affordable && own->subgradient_steps++ < MOST_SUBGRADIENT_STEPS; i++) {
        if (!tables_improve(tables, search, best_value(search, &own->view)))
            return;
        prove(search, &own->view, tables->bound);
    }
    if (!search->over)
        (void)tables_finish(tables, search);
    own->table_work += search->work - before;
}

static bool widen(struct search *search, void *state)
{
    struct widening *own = state;
    tend_tables(search, own);
    if (search->over)
        return false;
    const int64_t before = search->work;
    struct cut_tree pattern = {0};
    struct block_pass pass = {
        .cutting = &own->view.cutting,
        .width = own->width,
        .to_beat = best_value(search, &own->view),
        .tables = own->tables.is_ready ? &own->tables : NULL,
        .greed = own->passes++ % 2 == 0 ? 0 : WIDENING_GREED,
        .patterns = &pattern,
        .most_patterns = 1,
    };
    blocks_build(search, &pass);
    offer(search, &own->view, &pattern);
    prove(search, &own->view, pass.bound);
    descend(search, &own->view, &pattern);
    cut_tree_free(&pattern);
    own->beam_work += search->work - before;
    if (pass.bound <= best_value(search, &own->view))
        return false;
    const size_t widest = blocks_widest(&own->view.cutting);
    if (own->width == widest && !search->over) {
        search->task->remark = "block building ended at its limit of 150 MB";
        return false;
    }
    own->width = (size_t)min64(2 * (int64_t)own->width, (int64_t)widest);
    return true;
}

void knapsack_add_widening(struct portfolio *portfolio, int64_t share)
{
    struct search *search = &portfolio->search;
    struct sheet_view view = {0};
    const bool is_guillotine = search->instance->variant.guillotine;
    if (is_guillotine && !suits(search))
        portfolio->handicap =
            "block building takes at most 2,000 item types, and 20,000 items in the box";
    if (!suits(search) || !view_instance(search, &view))
        return;
    if (is_guillotine && !view.grid.is_exact)
        portfolio->obstacle =
            "block building rounded the lengths to 65,536 a side, which proves nothing";
    struct widening *own = portfolio_add(portfolio, widen, sizeof *own, share);
    if (own == NULL)
        return;
    own->view = view;
    own->width = FIRST_WIDTH;
    (void)tables_init(&own->tables, search, &own->view.cutting);
}

struct recutting {
    struct sheet_view view;
    int64_t rounds;
};

static bool recut_round(struct search *search, void *state)
{
    struct recutting *own = state;
    struct random *random = &search->task->random;
    struct cut_tree pattern = {0};
    struct block_pass pass = {
        .cutting = &own->view.cutting,
        .width = (size_t)(FIRST_WIDTH * luby(++own->rounds)),
        .greed = (int)random_index(random, MOST_GREED),
        .patterns = &pattern,
        .most_patterns = 1,
    };
    pass.noise = (int)random_index(random, MOST_NOISE);
    blocks_build(search, &pass);
    offer(search, &own->view, &pattern);
    descend(search, &own->view, &pattern);
    cut_tree_free(&pattern);
    return true;
}

void knapsack_add_recutting(struct portfolio *portfolio, int64_t share)
{
    struct search *search = &portfolio->search;
    struct sheet_view view = {0};
    if (!suits(search) || !view_instance(search, &view))
        return;
    struct recutting *own = portfolio_add(portfolio, recut_round, sizeof *own, share);
    if (own != NULL)
        own->view = view;
}
