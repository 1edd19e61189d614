/* The lemma's table has a cell for each pair of pieces and each pair of coordinates. Nearly all of
 * those are beaten by another, so this keeps for each pair of pieces only the shapes that are not.
 */
#include "solver/methods/containers/l_packing.h"

#include <stdlib.h>
#include <string.h>

/* One piece added to a shape. */
struct l_move {
    uint32_t piece, previous;
    uint32_t offset : 31, arm : 1;
};

struct candidate {
    struct l_shape shape;
    int32_t arm; /* that has just taken a piece, or -1 */
    uint32_t offset;
};

struct shape_list {
    struct l_shape *at;
    size_t count;
};

struct sweep {
    struct l_table *table;
    const struct piece_pool *pool;
    size_t width;
    struct candidate *candidates;
    size_t count;
    struct keyed *order; /* with as much spare room after it */
    int64_t *best;       /* a Fenwick tree of the most value, by the vertical arm's rank */
    size_t *rank;
};

static int64_t length_of(struct piece piece, int arm)
{
    return arm == HORIZONTAL_ARM ? piece.w : piece.h;
}

static int64_t thickness_of(struct piece piece, int arm)
{
    return length_of(piece, 1 - arm);
}

static int64_t box_length(const struct piece_pool *pool, int arm)
{
    return arm == HORIZONTAL_ARM ? pool->search->instance->width : pool->search->instance->height;
}

bool l_choose_pieces(struct l_table *table, const struct piece_pool *pool, int64_t least,
                     size_t most)
{
    for (int arm = 0; arm < 2; arm++) {
        const int64_t side = box_length(pool, arm);
        struct keyed *chosen = arena_array(&table->arena, most, 2 * sizeof *chosen);
        size_t *pieces = arena_array(&table->arena, most, sizeof *pieces);
        if (chosen == NULL || pieces == NULL)
            return false;
        size_t count = 0;
        const struct keyed *by_yield =
            pool->by_yield[arm == HORIZONTAL_ARM ? REGION_HORIZONTAL : REGION_VERTICAL];
        for (size_t i = 0; i < pool->shape_count; i++) {
            const struct piece piece = shape_of(pool, by_yield[i].index);
            const int64_t length = length_of(piece, arm);
            if (2 * length <= side || 1000 * length < least * side ||
                thickness_of(piece, arm) > table->arms[arm].thickness)
                continue;
            table->coarsened |= count == most;
            if (count < most)
                chosen[count++] = (struct keyed){-length, by_yield[i].index / 2};
        }
        sort_keyed(chosen, chosen + most, count);
        for (size_t i = 0; i < count; i++)
            pieces[i] = chosen[i].index;
        table->arms[arm].pieces = pieces;
        table->arms[arm].count = count;
    }
    return true;
}

static int64_t next_coordinate(struct coordinates ends, int64_t least)
{
    size_t at = 0;
    for (size_t end = ends.count; at < end;) {
        const size_t middle = (at + end) / 2;
        if (ends.at[middle] < least)
            at = middle + 1;
        else
            end = middle;
    }
    if (ends.count == 0)
        return least;
    return at < ends.count ? ends.at[at] : INT64_MAX;
}

/* Adds each shape as it is, and with the arm's piece if that fits. */
static void extend(struct sweep *sweep, struct shape_list from, int arm, size_t index)
{
    const struct l_arm *limits = &sweep->table->arms[arm];
    const size_t id = limits->pieces[index];
    const struct piece piece = sweep->pool->pieces.at[id];
    for (size_t i = 0; i < from.count; i++) {
        struct l_shape shape = from.at[i];
        sweep->candidates[sweep->count++] = (struct candidate){shape, -1, 0};
        const int64_t offset = shape.thickness[arm];
        shape.thickness[arm] = next_coordinate(limits->ends, offset + thickness_of(piece, arm));
        shape.value += sweep->pool->value[id];
        if (shape.thickness[arm] <= limits->thickness &&
            length_of(piece, arm) <= box_length(sweep->pool, arm) - shape.thickness[1 - arm])
            sweep->candidates[sweep->count++] = (struct candidate){shape, arm, (uint32_t)offset};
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

/* Keeps the most valuable candidate in each cell of a grid over the two thicknesses. */
static size_t coarsen(struct sweep *sweep, size_t count)
{
    int64_t side = 1;
    while ((size_t)((side + 1) * (side + 1)) <= sweep->width)
        side++;
    size_t *holder = sweep->rank;
    memset(holder, 0, (size_t)(side * side) * sizeof *holder);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t index = sweep->order[i].index;
        const struct l_shape *shape = &sweep->candidates[index].shape;
        int64_t cell = 0;
        for (int arm = 0; arm < 2; arm++)
            cell = cell * side + (int64_t)divide_up((int128)shape->thickness[arm] * (side - 1),
                                                    max64(sweep->table->arms[arm].thickness, 1));
        if (holder[cell] == 0)
            sweep->order[(holder[cell] = ++kept) - 1].index = index;
        else if (shape->value > sweep->candidates[sweep->order[holder[cell] - 1].index].shape.value)
            sweep->order[holder[cell] - 1].index = index;
    }
    sweep->table->coarsened = true;
    return kept;
}

/* `taken` is how many pieces of each arm have been looked at. */
static bool keep(struct sweep *sweep, const size_t taken[2], struct shape_list *to)
{
    struct l_table *table = sweep->table;
    to->count = drop_beaten(sweep);
    if (to->count > sweep->width)
        to->count = coarsen(sweep, to->count);
    struct l_move *moves = array_grow(table->moves, &table->move_capacity,
                                      table->move_count + to->count + 1, sizeof *moves);
    if (moves == NULL)
        return false;
    table->moves = moves;
    for (size_t i = 0; i < to->count; i++) {
        const struct candidate *candidate = &sweep->candidates[sweep->order[i].index];
        to->at[i] = candidate->shape;
        if (candidate->arm < 0)
            continue;
        const size_t piece = table->arms[candidate->arm].pieces[taken[candidate->arm] - 1];
        moves[++table->move_count] =
            (struct l_move){(uint32_t)piece, candidate->shape.last_move,
                            candidate->offset & INT32_MAX, candidate->arm == VERTICAL_ARM};
        to->at[i].last_move = (uint32_t)table->move_count;
    }
    return true;
}

bool l_solve(struct l_table *table, const struct piece_pool *pool, size_t width)
{
    const size_t columns = table->arms[VERTICAL_ARM].count + 1;
    struct arena *arena = &table->arena;
    struct shape_list *row = arena_array(arena, columns, sizeof *row);
    struct l_shape *room = arena_array(arena, columns, width * sizeof *room);
    struct sweep sweep = {
        .table = table,
        .pool = pool,
        .width = width,
        .candidates = arena_array(arena, 4 * width, sizeof *sweep.candidates),
        .order = arena_array(arena, 8 * width, sizeof *sweep.order),
        .best = arena_array(arena, 4 * width + 1, sizeof *sweep.best),
        .rank = arena_array(arena, 4 * width, sizeof *sweep.rank),
    };
    if (row == NULL || room == NULL || sweep.candidates == NULL || sweep.order == NULL ||
        sweep.best == NULL || sweep.rank == NULL)
        return false;
    for (size_t j = 0; j < columns; j++)
        row[j] = (struct shape_list){room + j * width, j == 0};

    for (size_t cell = 1; cell < (table->arms[HORIZONTAL_ARM].count + 1) * columns; cell++) {
        const size_t taken[2] = {cell / columns, cell % columns};
        struct shape_list *here = &row[taken[VERTICAL_ARM]];
        sweep.count = 0;
        if (taken[HORIZONTAL_ARM] > 0)
            extend(&sweep, *here, HORIZONTAL_ARM, taken[HORIZONTAL_ARM] - 1);
        if (taken[VERTICAL_ARM] > 0)
            extend(&sweep, here[-1], VERTICAL_ARM, taken[VERTICAL_ARM] - 1);
        if (!search_step(pool->search, 10 + 6 * (int64_t)sweep.count) || !keep(&sweep, taken, here))
            return false;
    }
    table->shapes = row[columns - 1].at;
    table->count = row[columns - 1].count;
    return true;
}

void l_draft(const struct l_table *table, const struct piece_pool *pool, struct l_shape shape,
             int8_t *home, bool only_marks)
{
    struct search *search = pool->search;
    const int64_t width = search->instance->width;
    const int64_t height = search->instance->height;
    for (uint32_t at = shape.last_move; at != 0; at = table->moves[at].previous) {
        const struct l_move move = table->moves[at];
        const struct piece piece = pool->pieces.at[move.piece];
        if (home != NULL)
            home[move.piece] = WITHHELD;
        if (!only_marks)
            draft_place(search, piece.item, piece.turned, 0,
                        move.arm == HORIZONTAL_ARM ? width - piece.w : move.offset,
                        move.arm == HORIZONTAL_ARM ? move.offset : height - piece.h);
    }
    if (!only_marks && shape.thickness[HORIZONTAL_ARM] > 0)
        draft_region(search,
                     (struct region){REGION_L, 0, 0, width, shape.thickness[HORIZONTAL_ARM]});
    if (!only_marks && shape.thickness[VERTICAL_ARM] > 0)
        draft_region(search,
                     (struct region){REGION_L, 0, 0, shape.thickness[VERTICAL_ARM], height});
}

void l_free(struct l_table *table)
{
    arena_free(&table->arena);
    free(table->moves);
    *table = (struct l_table){0};
}
