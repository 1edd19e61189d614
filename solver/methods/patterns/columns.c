#include "solver/methods/patterns/columns.h"

#include "solver/methods/guillotine/recut.h"

enum {
    PRICE_UNIT = 1 << 28, /* the dearest sheet's cost */
    FROM_POOL = 10,
    FROM_BLOCKS = 6,
    FROM_RECUTS = 6,
    FIRST_WIDTH = 8,
    MOST_GREED = 64,
    MOST_NOISE = 30,
    RECUTS = 2,      /* of a pattern, in one try */
    MOST_RECUT = 12, /* parts */
    WIDEST_RECUT = 32,
    ROUNDS_PER_PASS = 4,
};
#define STEADINESS 0.5
#define CENTRE_PULL 0.1
#define LEAST_GAIN 1e-5

struct cutting columns_sheet(const struct columns *columns, const struct instance *instance,
                             size_t kind)
{
    struct cutting sheet =
        grid_sheet(columns->grid, instance, columns->kinds[kind].w, columns->kinds[kind].h);
    sheet.parts = columns->parts;
    sheet.count = instance->item_count;
    return sheet;
}

static int64_t copies_in_rows(const struct cutting *sheet, size_t shape)
{
    if (!cutting_wants(sheet, shape))
        return 0;
    const int64_t fitting = (int64_t)(sheet->size[AXIS_X] / cutting_side(sheet, shape, AXIS_X)) *
                            (sheet->size[AXIS_Y] / cutting_side(sheet, shape, AXIS_Y));
    return min64(fitting, min64(sheet->parts[shape / 2].copies, MOST_IN_A_PATTERN));
}

/* The copies of one part alone, in two stages. Returns false if memory runs out. */
static bool lay_in_rows(const struct cutting *sheet, size_t part, struct cut_tree *tree)
{
    const size_t shape =
        2 * part + (copies_in_rows(sheet, 2 * part + 1) > copies_in_rows(sheet, 2 * part));
    const enum axis along = sheet->first == AXIS_X ? AXIS_Y : AXIS_X;
    const int64_t count = copies_in_rows(sheet, shape);
    const int64_t in_row = max64(sheet->size[along] / cutting_side(sheet, shape, (int)along), 1);
    bool ok = true;
    tree->count = 0;
    for (int64_t i = 0; ok && i < count; i++) {
        const bool ends_row = (i + 1) % in_row == 0 || i + 1 == count;
        ok = cut_tree_add_leaf(tree, sheet, shape) &&
             (i % in_row == 0 || cut_tree_join(tree, along)) &&
             (!ends_row || i < in_row || cut_tree_join(tree, (enum axis)(1 - along)));
    }
    return ok;
}

static void seed_master(struct columns *columns, struct search *search)
{
    struct master *master = &columns->master;
    struct cut_tree tree = {0};
    for (size_t kind = 0; kind < columns->book.kinds; kind++) {
        const struct cutting sheet = columns_sheet(columns, search->instance, kind);
        for (size_t i = 0; i < sheet.count && 2 * master->count < MOST_COLUMNS; i++) {
            if (!lay_in_rows(&sheet, i, &tree))
                search->starved = search->over = true;
            else if (pool_add(&columns->pool, kind, &tree))
                master->columns[master->count++] = (uint32_t)columns->pool.count - 1;
        }
    }
    cut_tree_free(&tree);
}

bool columns_init(struct columns *columns, struct search *search, const struct sheet_kind *kinds,
                  size_t count)
{
    const struct instance *instance = search->instance;
    struct order_book *book = &columns->book;
    *book = (struct order_book){.items = instance->item_count, .kinds = count};
    book->demand = search_array(search, book->items, sizeof *book->demand);
    book->stock = search_array(search, count, sizeof *book->stock);
    book->cost = search_array(search, count, sizeof *book->cost);
    columns->parts = search_array(search, book->items, sizeof *columns->parts);
    columns->centre = search_array(search, book->items, sizeof *columns->centre);
    if (!pool_init(&columns->pool, search) ||
        !master_init(&columns->master, search, &columns->pool, book))
        return false;
    int64_t longest = 1;
    double largest = 1;
    columns->kinds = kinds;
    columns->dearest = 1;
    for (size_t kind = 0; kind < count; kind++) {
        longest = max64(longest, max64(kinds[kind].w, kinds[kind].h));
        largest = (double)max64((int64_t)largest, kinds[kind].w * kinds[kind].h);
        columns->dearest = max64(columns->dearest, kinds[kind].cost);
    }
    for (size_t kind = 0; kind < count; kind++)
        book->cost[kind] = (double)kinds[kind].cost / (double)columns->dearest;
    columns->grid = grid_for(instance, longest);
    for (size_t i = 0; i < book->items; i++) {
        columns->parts[i] = grid_part(columns->grid, instance, i);
        columns->parts[i].value = 1;
        columns->centre[i] = (double)(instance->items[i].w * instance->items[i].h) / largest;
    }
    seed_master(columns, search);
    return !search->over;
}

void columns_reset(struct columns *columns, const struct instance *instance)
{
    for (size_t i = 0; i < instance->item_count; i++)
        columns->book.demand[i] = instance->items[i].copies;
    for (size_t kind = 0; kind < columns->book.kinds; kind++)
        columns->book.stock[kind] = columns->kinds[kind].stock;
}

/* Adds the pool's most gainful patterns, and returns whether there were any. */
static bool price_pool(struct columns *columns, struct search *search)
{
    const struct pattern_pool *pool = &columns->pool;
    struct {
        double gain;
        uint32_t pattern;
    } best[FROM_POOL + 1];
    size_t count = 0;
    for (uint32_t i = 0; i < pool->count; i++) {
        const double gain = master_gain(&columns->master, &pool->at[i]);
        if (gain < LEAST_GAIN)
            continue;
        size_t at = count;
        for (; at > 0 && best[at - 1].gain < gain; at--)
            best[at] = best[at - 1];
        best[at].gain = gain;
        best[at].pattern = i;
        count += count < FROM_POOL;
    }
    for (size_t i = 0; i < count; i++)
        master_add(&columns->master, best[i].pattern);
    search->work += (int64_t)(pool->yield_count / 5 + pool->count);
    return count > 0;
}

/* Prices the parts between the centre and the master's own prices (Wentges 1997). Returns what the
 * whole demand is then worth. */
static int128 price_parts(struct columns *columns, double steadiness)
{
    int128 total = 0;
    for (size_t i = 0; i < columns->book.items; i++) {
        const double price =
            steadiness * columns->centre[i] + (1 - steadiness) * columns->master.prices[i];
        struct part *part = &columns->parts[i];
        part->copies = (uint32_t)columns->book.demand[i];
        part->value = (int64_t)(price * PRICE_UNIT);
        total += (int128)part->value * part->copies;
        columns->centre[i] += CENTRE_PULL * (price - columns->centre[i]);
    }
    return total;
}

/* Adds the pattern to the pool, and if it is gainful to the master. Returns whether it was. */
static bool adopt(struct columns *columns, size_t kind, const struct cut_tree *tree)
{
    struct pattern_pool *pool = &columns->pool;
    if (!pool_add(pool, kind, tree) ||
        master_gain(&columns->master, &pool->at[pool->count - 1]) < LEAST_GAIN)
        return false;
    master_add(&columns->master, (uint32_t)pool->count - 1);
    return true;
}

/* Returns whether the pattern is then worth more. */
static bool improve(struct search *search, struct recutter *recutter, const struct cutting *sheet,
                    size_t width, struct cut_tree *tree)
{
    const int64_t before = cut_tree_value(tree);
    for (int64_t i = 0; i < RECUTS && tree->count > 0; i++) {
        const int64_t most = min64(tree->nodes[tree->count - 1].leaves * 3 / 4, MOST_RECUT);
        recut(search, recutter, sheet,
              (struct recut){(size_t)random_between(&search->task->random, 1, max64(most, 1)),
                             width, 0},
              tree);
    }
    return cut_tree_value(tree) > before;
}

/* Each pattern in use is worth just its sheet, so any gain that recutting finds in one is a column.
 */
static void price_recuts(struct columns *columns, struct search *search, size_t width,
                         double steadiness)
{
    struct master *master = &columns->master;
    uint32_t used[MOST_COLUMNS];
    size_t count = 0;
    for (size_t i = 0; i < master->count; i++)
        if (master->times[i] > 0)
            used[count++] = master->columns[i];
    (void)price_parts(columns, steadiness);
    struct recutter recutter = {0};
    struct cut_tree tree = {0};
    for (int found = 0; count > 0 && found < FROM_RECUTS && !search->over;) {
        uint32_t *drawn = &used[random_index(&search->task->random, count)];
        const struct pattern *pattern = &columns->pool.at[*drawn];
        const struct cutting sheet = columns_sheet(columns, search->instance, pattern->kind);
        *drawn = used[--count];
        if (!pool_tree(&columns->pool, pattern, &sheet, &tree))
            search->starved = search->over = true;
        else if (improve(search, &recutter, &sheet, width, &tree))
            found += adopt(columns, pattern->kind, &tree);
    }
    recutter_free(&recutter);
    cut_tree_free(&tree);
}

/* One pass of block building for each kind of sheet. Under any prices, if no sheet holds more than
 * r times its cost, then all the items cost at least their price over r (Farley 1990). The prices
 * and the passes' bounds are integers, so this holds whatever Clp's errors. */
static void price_blocks(struct columns *columns, struct search *search, size_t width,
                         double steadiness, bool is_whole)
{
    const struct order_book *book = &columns->book;
    const int128 total = price_parts(columns, steadiness);
    struct cut_tree trees[FROM_BLOCKS] = {{0}};
    int128 bound = INT64_MAX;
    for (size_t kind = 0; kind < book->kinds && !search->over; kind++) {
        const struct cutting sheet = columns_sheet(columns, search->instance, kind);
        if (book->stock[kind] == 0 || cutting_area(&sheet) == 0)
            continue;
        const double cost = book->cost[kind] + columns->master.prices[book->items + kind];
        struct block_pass pass = {
            .cutting = &sheet,
            .width = width,
            .to_beat = (int64_t)((cost < 1e6 ? cost : 1e6) * PRICE_UNIT * (1 - steadiness / 50)),
            .greed = (int)random_index(&search->task->random, MOST_GREED),
            .patterns = trees,
            .most_patterns = FROM_BLOCKS,
        };
        pass.noise = (int)random_index(&search->task->random, MOST_NOISE);
        blocks_build(search, &pass);
        for (size_t i = 0; i < pass.found; i++)
            (void)adopt(columns, kind, &trees[i]);
        const int128 least = divide_up(total * columns->kinds[kind].cost, max64(pass.bound, 1));
        bound = least < bound ? least : bound;
    }
    for (size_t i = 0; i < FROM_BLOCKS; i++)
        cut_tree_free(&trees[i]);
    if (is_whole && !search->over && bound < INT64_MAX && columns->grid.is_exact &&
        search->instance->variant.guillotine)
        search_prove(search, (int64_t)bound);
}

/* Steadied prices come first. If they give nothing, that proves nothing of the master's own. */
static void price_afresh(struct columns *columns, struct search *search, size_t width,
                         bool wants_pass, bool is_whole)
{
    const size_t before = columns->master.count;
    const size_t narrow = (size_t)min64((int64_t)width / 2, WIDEST_RECUT);
    price_recuts(columns, search, narrow, STEADINESS);
    if (columns->master.count == before)
        price_recuts(columns, search, narrow, 0);
    if (columns->master.count == before)
        price_blocks(columns, search, 4 * width, 0, is_whole);
    else if (wants_pass)
        price_blocks(columns, search, 4 * width, STEADINESS, is_whole);
}

bool columns_generate(struct columns *columns, struct search *search, struct pricing_effort effort)
{
    struct master *master = &columns->master;
    size_t width = FIRST_WIDTH;
    bool is_solved = master_solve(master, search);
    for (int64_t round = 0; is_solved && round < effort.rounds && master->count < MOST_COLUMNS;
         round++) {
        const size_t before = master->count;
        if (!price_pool(columns, search))
            price_afresh(columns, search, width, round % ROUNDS_PER_PASS == 0, effort.is_whole);
        if (master->count > before)
            is_solved = master_solve(master, search);
        else if (width < effort.widest)
            width *= 2;
        else
            break;
    }
    return is_solved && !search->over;
}
