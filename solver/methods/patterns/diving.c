#include "solver/methods/patterns/diving.h"

#include "core/sort.h"

#include <stdlib.h>
#include <string.h>

enum {
    FIRST_WIDTH = 8,
    WIDEST = 2048,
    WIDEST_IN_A_DIVE = 32,
    ROUNDS_IN_A_DIVE = 6, /* of pricing, for each cut, in the first dive */
    MOST_UNDONE = 4,
    MOST_LESSENED = 6,
};
#define WHOLE_ENOUGH 1e-6

struct cut_order {
    uint32_t pattern;
    int64_t times;
};

struct diving {
    struct columns columns;
    const struct sheet_kind *kinds;
    size_t kind_count;
    int64_t rounds;

    uint32_t root[MOST_COLUMNS]; /* the patterns that the whole program uses, rising */
    size_t root_count;

    struct cut_order *cuts; /* those fixed so far */
    size_t cut_count, most_cuts;
    int64_t cost;

    struct cut_part laid_out[MOST_IN_A_PATTERN];
};

/* Narrows the master's columns to those in use, for when it is opened again. */
static void close_on_used(struct master *master)
{
    size_t count = 0;
    for (size_t i = 0; i < master->count; i++)
        if (master->times[i] > WHOLE_ENOUGH)
            master->columns[count++] = master->columns[i];
    master->count = count;
    master_close(master);
}

static bool is_needed(const struct order_book *book, const struct pattern *pattern)
{
    for (size_t i = 0; i < pattern->yield_count; i++)
        if (book->demand[pattern->yields[i].item] > 0)
            return book->stock[pattern->kind] > 0;
    return false;
}

static bool is_done(const struct order_book *book)
{
    for (size_t i = 0; i < book->items; i++)
        if (book->demand[i] > 0)
            return false;
    return true;
}

/* Cuts the pattern up to so many times, but no sheet that would yield nothing in demand. */
static void fix(struct diving *own, uint32_t index, int64_t times)
{
    struct order_book *book = &own->columns.book;
    const struct pattern *pattern = &own->columns.pool.at[index];
    const struct yield *end = pattern->yields + pattern->yield_count;
    int64_t needed = 0;
    for (const struct yield *yield = pattern->yields; yield < end; yield++)
        needed = max64(needed, (int64_t)divide_up(book->demand[yield->item], yield->copies));
    times = min64(min64(times, needed), book->stock[pattern->kind]);
    if (times <= 0 || own->cut_count == own->most_cuts)
        return;
    for (const struct yield *yield = pattern->yields; yield < end; yield++)
        book->demand[yield->item] = max64(book->demand[yield->item] - times * yield->copies, 0);
    book->stock[pattern->kind] -= times;
    own->cost += times * own->kinds[pattern->kind].cost;
    own->cuts[own->cut_count++] = (struct cut_order){index, times};
}

/* Fixes the whole part of every pattern's use. If that is none, it rounds up one of the most used.
 * Returns whether anything was fixed. */
static bool round_solution(struct diving *own, struct random *random)
{
    const struct master *master = &own->columns.master;
    const size_t before = own->cut_count;
    size_t chosen = master->count;
    double most = 0;
    for (size_t i = 0; i < master->count; i++) {
        const double times = master->times[i];
        if (times < WHOLE_ENOUGH || !is_needed(master->book, &master->pool->at[master->columns[i]]))
            continue;
        fix(own, master->columns[i], (int64_t)(times + WHOLE_ENOUGH));
        const double merit = times * (double)(100 + random_index(random, 30));
        chosen = merit > most ? i : chosen;
        most = merit > most ? merit : most;
    }
    if (own->cut_count == before && chosen < master->count)
        fix(own, master->columns[chosen], 1);
    return own->cut_count > before;
}

/* Leaves out the copies beyond the demand. */
static void draft_sheet(struct search *search, struct diving *own, size_t count, uint32_t bin)
{
    struct part *parts = own->columns.parts;
    for (const struct cut_part *part = own->laid_out; part < own->laid_out + count; part++) {
        if (parts[part->shape / 2].copies == 0)
            continue;
        parts[part->shape / 2].copies--;
        grid_draft(own->columns.grid, search, parts, *part, bin);
    }
}

static void offer(struct search *search, struct diving *own)
{
    struct columns *columns = &own->columns;
    if (!search_is_better(search, own->cost))
        return;
    for (size_t i = 0; i < columns->book.items; i++) {
        columns->parts[i] = grid_part(columns->grid, search->instance, i);
        columns->parts[i].value = 1;
    }
    struct cut_tree tree = {0};
    uint32_t bin = 0;
    bool ok = true;
    for (const struct cut_order *cut = own->cuts; ok && cut < own->cuts + own->cut_count; cut++) {
        const struct pattern *pattern = &columns->pool.at[cut->pattern];
        const struct cutting sheet = columns_sheet(columns, search->instance, pattern->kind);
        ok = pool_tree(&columns->pool, pattern, &sheet, &tree);
        const size_t count = ok ? cut_tree_lay_out(&tree, own->laid_out) : 0;
        for (int64_t times = 0; times < cut->times; times++)
            draft_sheet(search, own, count, bin++);
    }
    cut_tree_free(&tree);
    if (ok)
        search_offer(search, own->cost);
    else
        search->starved = search->over = true;
}

/* Whether the program leaves hope of beating the best. Its pricing is not exact, so this is a
 * guess. */
static bool is_promising(const struct search *search, const struct diving *own)
{
    const double total =
        (double)own->cost + own->columns.master.value * (double)own->columns.dearest;
    return !search->has_best ||
           total < (double)search->best - 1 + (double)own->columns.dearest * 0.01;
}

/* Goes on from the cuts that are fixed. Leaves those up to where it ended. */
static void dive(struct search *search, struct diving *own, struct pricing_effort effort)
{
    struct columns *columns = &own->columns;
    bool goes_on = true;
    while (goes_on && !is_done(&columns->book)) {
        master_open(&columns->master);
        if (!columns_generate(columns, search, effort)) {
            master_close(&columns->master);
            return;
        }
        goes_on = is_promising(search, own) && round_solution(own, &search->task->random);
        close_on_used(&columns->master);
    }
    if (goes_on)
        offer(search, own);
}

/* Takes back the last few cuts, and one sheet of a few others. */
static void back_up(struct search *search, struct diving *own)
{
    struct random *random = &search->task->random;
    const size_t count = own->cut_count - (size_t)min64(random_between(random, 1, MOST_UNDONE),
                                                        (int64_t)own->cut_count);
    for (int64_t i = random_between(random, 0, MOST_LESSENED); i > 0 && count > 0; i--)
        own->cuts[random_index(random, count)].times--;
    columns_reset(&own->columns, search->instance);
    own->cut_count = 0;
    own->cost = 0;
    for (size_t i = 0; i < count; i++)
        fix(own, own->cuts[i].pattern, own->cuts[i].times);
}

static int by_index(const void *a, const void *b)
{
    return compare128(*(const uint32_t *)a, *(const uint32_t *)b);
}

/* Solves the whole program further, and fixes its first cuts. */
static bool start_dive(struct search *search, struct diving *own, struct pricing_effort effort)
{
    struct columns *columns = &own->columns;
    struct master *master = &columns->master;
    columns_reset(columns, search->instance);
    own->cut_count = 0;
    own->cost = 0;
    if (own->root_count > 0) {
        pool_thin(&columns->pool, own->root, own->root_count);
        memcpy(master->columns, own->root, own->root_count * sizeof *own->root);
        master->count = own->root_count;
    }
    master_open(master);
    if (!columns_generate(columns, search, effort)) {
        master_close(master);
        return false;
    }
    const bool goes_on = is_promising(search, own) && round_solution(own, &search->task->random);
    close_on_used(master);
    memcpy(own->root, master->columns, master->count * sizeof *own->root);
    own->root_count = master->count;
    qsort(own->root, own->root_count, sizeof *own->root, by_index);
    return goes_on;
}

/* Each round has more effort than the last, and gives its dives about as much work as its root. */
static bool turn(struct search *search, void *state)
{
    struct diving *own = state;
    if (own->rounds == 0 && !columns_init(&own->columns, search, own->kinds, own->kind_count))
        return false;
    const int64_t round = ++own->rounds;
    const int64_t items = (int64_t)search->instance->item_count;
    const size_t widest = (size_t)min64(FIRST_WIDTH << min64(round - 1, 20), WIDEST);
    const int64_t before = search->work;
    if (!start_dive(search, own, (struct pricing_effort){2 * items * round, widest, true}))
        return true;
    const int64_t until = search->work + (search->work - before);
    const struct pricing_effort effort = {ROUNDS_IN_A_DIVE * round,
                                          (size_t)min64((int64_t)widest, WIDEST_IN_A_DIVE), false};
    dive(search, own, effort);
    while (search->work < until && !search->over) {
        back_up(search, own);
        dive(search, own, effort);
    }
    return true;
}

void add_diving(struct portfolio *portfolio, int64_t share, const struct sheet_kind *kinds,
                size_t count)
{
    struct search *search = &portfolio->search;
    const struct instance *instance = search->instance;
    int128 largest = 0;
    for (size_t kind = 0; kind < count; kind++)
        largest = max64((int64_t)largest, kinds[kind].w * kinds[kind].h);
    if (instance->item_count > MOST_TYPES_TO_DIVE ||
        largest * (int128)search->rectangles > instance_area(instance) * (MOST_IN_A_PATTERN / 2)) {
        /* Only where the copies are many would the patterns have done much better. */
        if (search->rectangles >= 3 * instance->item_count)
            portfolio->handicap =
                "column generation takes at most 500 item types, and about 2,000 items on a sheet";
        return;
    }
    struct diving *own = portfolio_add(portfolio, turn, sizeof *own, share);
    if (own == NULL)
        return;
    own->kinds = kinds;
    own->kind_count = count;
    own->most_cuts = (size_t)min64((int64_t)search->rectangles, MOST_PATTERNS);
    own->cuts = search_array(search, own->most_cuts, sizeof *own->cuts);
}
