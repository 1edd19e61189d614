/* The lemma's table has a cell for each pair of pieces and each pair of coordinates. Nearly all of
 * those are beaten by another, so this keeps for each pair of bundles only the shapes that are not.
 */
#include "solver/methods/containers/l_table.h"

#include "core/sort.h"
#include "solver/methods/containers/l_coordinates.h"

#include <stdlib.h>
#include <string.h>

enum {
    EFFORT_OF_A_CELL = 4 /* besides its shapes */
};

/* One bundle added to a shape. */
struct l_move {
    uint32_t previous;
    uint32_t bundle : 31, arm : 1;
};

struct candidate {
    struct l_shape shape;
    int arm; /* that has just taken a bundle, or -1 */
};

struct shape_list {
    struct l_shape *at;
    size_t count, capacity;
};

struct sweep {
    struct l_table *table;
    const struct l_problem *problem;
    struct l_request request;
    struct l_coordinates coordinates[2];
    size_t taken[2];  /* how many bundles of each arm have been looked at */
    int64_t *rest[2]; /* by that number: the value of the others */

    struct arena scratch; /* for the rest, which has room for `capacity` candidates */
    struct candidate *candidates;
    size_t count, capacity;
    struct keyed *order; /* with as much spare room after it */
    int64_t *best;       /* a Fenwick tree of the most value, by the vertical arm's rank */
    size_t *rank;
};

static bool make_room(struct sweep *sweep, size_t candidates)
{
    sweep->count = 0;
    if (candidates < sweep->capacity)
        return true;
    struct arena *scratch = &sweep->scratch;
    arena_free(scratch);
    sweep->capacity = 2 * candidates + 16;
    sweep->candidates = arena_array(scratch, sweep->capacity, sizeof *sweep->candidates);
    sweep->order = arena_array(scratch, sweep->capacity, 2 * sizeof *sweep->order);
    sweep->best = arena_array(scratch, sweep->capacity, sizeof *sweep->best);
    sweep->rank = arena_array(scratch, sweep->capacity, sizeof *sweep->rank);
    return sweep->candidates != NULL && sweep->order != NULL && sweep->best != NULL &&
           sweep->rank != NULL;
}

/* Adds each shape as it is, and with the arm's bundle if that fits, unless it is hopeless. */
static void extend(struct sweep *sweep, struct shape_list from, int arm)
{
    const struct l_arm *limits = &sweep->problem->arms[arm];
    const size_t index = sweep->taken[arm] - 1;
    const struct l_bundle *bundle = &sweep->table->bundles[arm].at[index];
    const int64_t hopeless =
        sweep->request.floor - sweep->rest[0][sweep->taken[0]] - sweep->rest[1][sweep->taken[1]];
    for (size_t i = 0; i < from.count; i++) {
        struct l_shape shape = from.at[i];
        if (shape.value > hopeless)
            sweep->candidates[sweep->count++] = (struct candidate){shape, -1};
        const int64_t end = shape.thickness[arm] + bundle->thickness;
        shape.value += bundle->value;
        if (shape.value <= hopeless || end > limits->thickness ||
            bundle->length > limits->side - shape.thickness[1 - arm])
            continue;
        shape.thickness[arm] = l_round_up(&sweep->coordinates[arm], index, end);
        sweep->table->is_rounded |= shape.thickness[arm] > end;
        if (shape.thickness[arm] <= limits->thickness)
            sweep->candidates[sweep->count++] = (struct candidate){shape, arm};
    }
}

static void sort_candidates(struct sweep *sweep, int64_t (*key)(const struct l_shape *shape))
{
    for (size_t i = 0; i < sweep->count; i++)
        sweep->order[i].key = key(&sweep->candidates[sweep->order[i].index].shape);
    sort_keyed(sweep->order, sweep->order + sweep->count, sweep->count);
}

static int64_t by_value(const struct l_shape *shape)
{
    return -shape->value;
}

static int64_t by_horizontal(const struct l_shape *shape)
{
    return shape->thickness[HORIZONTAL_ARM];
}

static int64_t by_vertical(const struct l_shape *shape)
{
    return shape->thickness[VERTICAL_ARM];
}

/* Leaves at the front of the order the candidates that none beats, and returns how many. */
static size_t drop_beaten(struct sweep *sweep)
{
    for (size_t i = 0; i < sweep->count; i++)
        sweep->order[i].index = i;
    sort_candidates(sweep, by_value);
    sort_candidates(sweep, by_vertical);
    for (size_t i = 0; i < sweep->count; i++) {
        sweep->rank[sweep->order[i].index] = i + 1;
        sweep->best[i + 1] = -1;
    }
    sort_candidates(sweep, by_horizontal);
    size_t kept = 0;
    for (size_t i = 0; i < sweep->count; i++) {
        const size_t index = sweep->order[i].index;
        const int64_t value = sweep->candidates[index].shape.value;
        size_t at = sweep->rank[index];
        while (at > 0 && sweep->best[at] < value)
            at &= at - 1;
        if (at > 0)
            continue;
        for (at = sweep->rank[index]; at <= sweep->count; at += at & (0 - at))
            sweep->best[at] = max64(sweep->best[at], value);
        sweep->order[kept++].index = index;
    }
    return kept;
}

/* The value, less the price of the area that the shape closes off. */
static int64_t merit_of(const struct l_problem *problem, const struct l_shape *shape)
{
    const int64_t area = shape->thickness[0] * problem->arms[0].side +
                         shape->thickness[1] * (problem->arms[1].side - shape->thickness[0]);
    const int128 price = (int128)area * problem->prices[0].profit / problem->prices[0].size;
    return shape->value - (int64_t)(price < INT64_MAX ? price : INT64_MAX);
}

/* Keeps the candidate of most merit in each cell of a grid over the two thicknesses. */
static size_t thin_out(struct sweep *sweep, size_t count)
{
    int64_t side = 1;
    while ((size_t)((side + 1) * (side + 1)) <= sweep->request.width)
        side++;
    int64_t thickest[2] = {1, 1};
    for (size_t i = 0; i < count; i++)
        for (int arm = 0; arm < 2; arm++)
            thickest[arm] =
                max64(thickest[arm], sweep->candidates[sweep->order[i].index].shape.thickness[arm]);
    size_t *holder = sweep->rank;
    memset(holder, 0, (size_t)(side * side) * sizeof *holder);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const struct l_shape *shape = &sweep->candidates[sweep->order[i].index].shape;
        const struct keyed entry = {merit_of(sweep->problem, shape), sweep->order[i].index};
        int64_t cell = 0;
        for (int arm = 0; arm < 2; arm++)
            cell = cell * side +
                   (shape->thickness[arm] * (side - 1) + thickest[arm] - 1) / thickest[arm];
        if (holder[cell] == 0)
            sweep->order[(holder[cell] = ++kept) - 1] = entry;
        else if (entry.key > sweep->order[holder[cell] - 1].key)
            sweep->order[holder[cell] - 1] = entry;
    }
    sweep->table->is_thinned = true;
    return kept;
}

static bool keep(struct sweep *sweep, struct shape_list *to)
{
    struct l_table *table = sweep->table;
    size_t count = drop_beaten(sweep);
    if (count > sweep->request.width)
        count = thin_out(sweep, count);
    table->effort += EFFORT_OF_A_CELL + (int64_t)count;
    struct l_shape *shapes = array_grow(to->at, &to->capacity, count + 1, sizeof *shapes);
    to->at = shapes != NULL ? shapes : to->at;
    struct l_move *moves = array_grow(table->moves, &table->move_capacity,
                                      table->move_count + count + 1, sizeof *moves);
    table->moves = moves != NULL ? moves : table->moves;
    if (shapes == NULL || moves == NULL)
        return false;
    for (to->count = 0; to->count < count; to->count++) {
        const struct candidate *candidate = &sweep->candidates[sweep->order[to->count].index];
        shapes[to->count] = candidate->shape;
        if (candidate->arm < 0)
            continue;
        moves[++table->move_count] = (struct l_move){candidate->shape.last_move,
                                                     (sweep->taken[candidate->arm] - 1) & INT32_MAX,
                                                     candidate->arm == VERTICAL_ARM};
        shapes[to->count].last_move = (uint32_t)table->move_count;
    }
    return true;
}

/* `here` has the shapes of the cell above, and gets its own. Returns false if memory runs out. */
static bool fill_cell(struct sweep *sweep, struct shape_list *here)
{
    const bool has_left = sweep->taken[VERTICAL_ARM] > 0;
    if (!make_room(sweep, 2 * (here->count + (has_left ? here[-1].count : 0))))
        return false;
    if (sweep->taken[HORIZONTAL_ARM] > 0)
        extend(sweep, *here, HORIZONTAL_ARM);
    else if (!has_left && sweep->rest[0][0] + sweep->rest[1][0] > sweep->request.floor)
        sweep->candidates[sweep->count++] = (struct candidate){.arm = -1};
    if (has_left)
        extend(sweep, here[-1], VERTICAL_ARM);
    return keep(sweep, here);
}

/* By way; NULL if memory runs out. */
static int64_t *make_offer(const struct l_problem *problem, bool deals, struct arena *arena)
{
    int64_t *offer = arena_array(arena, problem->count, sizeof *offer);
    struct hand {
        int64_t ways, dealt;
    } *hands = arena_array(arena, deals ? problem->lots.count : 0, sizeof *hands);
    if (offer == NULL || hands == NULL)
        return NULL;
    for (size_t i = 0; i < problem->count; i++) {
        offer[i] = problem->ways[i].most;
        if (deals && offer[i] > 0)
            hands[problem->ways[i].lot].ways++;
    }
    for (size_t i = 0; deals && i < problem->count; i++) {
        if (offer[i] == 0)
            continue;
        struct hand *hand = &hands[problem->ways[i].lot];
        const int64_t left = problem->lots.at[problem->ways[i].lot].copies - hand->dealt;
        const int64_t luck = random_between(&problem->search->task->random, 0, hand->ways - 1);
        offer[i] = min64(offer[i], (left + luck) / hand->ways--);
        hand->dealt += offer[i];
    }
    return offer;
}

static bool prepare(struct sweep *sweep)
{
    struct l_table *table = sweep->table;
    const struct l_problem *problem = sweep->problem;
    const struct l_request request = sweep->request;
    const int64_t *offer = make_offer(problem, request.deals, &table->arena);
    for (int arm = 0; offer != NULL && arm < 2; arm++) {
        struct l_bundles *bundles = &table->bundles[arm];
        if (!l_bundle(problem, &problem->arms[arm], offer, request.bundles, &table->arena, bundles))
            return false;
        int64_t *rest = sweep->rest[arm] =
            arena_array(&table->arena, bundles->count + 1, sizeof *rest);
        if (rest == NULL ||
            (request.parts > 0 &&
             !l_coordinates_init(&sweep->coordinates[arm], bundles, request.parts, &table->arena)))
            return false;
        for (size_t i = bundles->count; i-- > 0;)
            rest[i] = rest[i + 1] + bundles->at[i].value;
        table->is_bundled |= bundles->is_coarse;
    }
    table->effort = (int64_t)problem->count;
    problem->search->work += 10 * (int64_t)problem->count;
    return offer != NULL;
}

bool l_table_fill(struct l_table *table, const struct l_problem *problem, struct l_request request)
{
    struct search *search = problem->search;
    *table = (struct l_table){0};
    struct sweep sweep = {.table = table, .problem = problem, .request = request};
    const bool is_prepared = prepare(&sweep);
    const size_t columns = table->bundles[VERTICAL_ARM].count + 1;
    const size_t cells = columns * (table->bundles[HORIZONTAL_ARM].count + 1);
    struct shape_list *row = is_prepared ? arena_array(&table->arena, columns, sizeof *row) : NULL;
    if (row == NULL) {
        search_starve(search);
        return false;
    }
    size_t cell = 0;
    for (; cell < cells && table->effort < request.effort &&
           search_step(search, 10 + 6 * (int64_t)sweep.count);
         cell++) {
        sweep.taken[HORIZONTAL_ARM] = cell / columns;
        sweep.taken[VERTICAL_ARM] = cell % columns;
        if (!fill_cell(&sweep, &row[cell % columns]))
            search_starve(search);
    }
    arena_free(&sweep.scratch);
    for (size_t column = 0; column + 1 < columns; column++)
        free(row[column].at);
    table->shapes = row[columns - 1].at;
    table->count = row[columns - 1].count;
    for (size_t i = 0; i < table->count; i++)
        table->best = table->shapes[i].value > table->shapes[table->best].value ? i : table->best;
    return cell == cells && !search->over;
}

void l_table_read(const struct l_table *table, const struct l_problem *problem, size_t shape,
                  struct l_packing *packing)
{
    l_clear(problem, packing);
    for (uint32_t at = table->shapes[shape].last_move; at != 0; at = table->moves[at].previous) {
        const struct l_bundles *bundles = &table->bundles[table->moves[at].arm];
        const struct l_bundle *bundle = &bundles->at[table->moves[at].bundle];
        for (const struct l_part *part = bundles->parts + bundle->first;
             part < bundles->parts + bundle->end; part++)
            l_set(problem, packing, part->way, packing->copies[part->way] + part->copies);
    }
}

void l_table_free(struct l_table *table)
{
    arena_free(&table->arena);
    free(table->shapes);
    free(table->moves);
    *table = (struct l_table){0};
}
