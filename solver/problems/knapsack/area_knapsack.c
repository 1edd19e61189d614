/* With d = 1 / (2 parts) and a known profit L of at least half the optimum, pieces worth over d L
 * go into a table by their profit in units of d^2 L, and the rest follow by density. Each of the
 * two steps loses at most d of the optimum. */
#include "solver/problems/knapsack/area_knapsack.h"

#include <stdlib.h>

static int64_t area_of(const struct piece *piece)
{
    return piece->w * piece->h;
}

/* Exactly, as the proof needs; ties go by the item, so that the order is the same everywhere. */
/* qsort may order ties as it likes, so only pieces that are alike may tie. */
static int denser_first(const void *first, const void *second)
{
    const struct piece *a = first;
    const struct piece *b = second;
    const int order = compare128((int128)b->profit * area_of(a), (int128)a->profit * area_of(b));
    if (order != 0)
        return order;
    return a->item != b->item ? compare128(a->item, b->item) : compare128(b->required, a->required);
}

/* The densest prefix or the best single piece, which together are worth the optimum. */
static int64_t half_the_optimum(struct pieces pieces, int64_t room)
{
    int64_t prefix = 0;
    int64_t single = 0;
    for (size_t i = 0; i < pieces.count; i++) {
        room = max64(room - area_of(&pieces.at[i]), -1);
        prefix += room >= 0 ? pieces.at[i].profit : 0;
        single = max64(single, pieces.at[i].profit);
    }
    return max64(prefix, single);
}

struct table {
    struct piece *dear;
    int64_t *units;
    size_t dear_count, cells;
    int64_t *least_area; /* by units of profit */
    bool *taken;         /* by dear piece and units */
};

/* Leaves the cheap pieces. Of the dear ones with one profit in units it keeps the smallest, as many
 * as any set can hold. */
static bool set_dear_aside(struct task *task, int64_t parts, int64_t known, struct pieces *pieces,
                           struct table *table)
{
    const int64_t fine = 4 * parts * parts;
    size_t dear = 0;
    for (size_t i = 0; i < pieces->count; i++)
        dear += (int128)pieces->at[i].profit * 2 * parts > known;
    table->cells = (size_t)(2 * fine + 1);
    table->dear = arena_array(&task->arena, dear, sizeof *table->dear);
    table->units = arena_array(&task->arena, dear, sizeof *table->units);
    int64_t *seen = arena_array(&task->arena, table->cells, sizeof *seen);
    if (table->dear == NULL || table->units == NULL || seen == NULL)
        return false;
    size_t cheap = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        if ((int128)pieces->at[i].profit * 2 * parts > known)
            table->dear[table->dear_count++] = pieces->at[i];
        else
            pieces->at[cheap++] = pieces->at[i];
    }
    pieces->count = cheap;
    if (!pieces_sort(task, ORDER_AREA, (struct pieces){table->dear, dear}))
        return false;
    size_t first = dear;
    for (size_t i = dear; i-- > 0;) {
        const int64_t units = (int64_t)((int128)table->dear[i].profit * fine / known);
        if (seen[units]++ < 2 * fine / units) {
            table->dear[--first] = table->dear[i];
            table->units[first] = units;
        }
    }
    table->dear += first;
    table->units += first;
    table->dear_count -= first;
    return true;
}

static enum outcome fill_table(struct task *task, struct table *table, int64_t room)
{
    table->least_area = arena_array(&task->arena, table->cells, sizeof *table->least_area);
    table->taken = arena_array(&task->arena, table->dear_count, table->cells);
    if (table->least_area == NULL || table->taken == NULL)
        return OUTCOME_NO_MEMORY;
    for (size_t cell = 1; cell < table->cells; cell++)
        table->least_area[cell] = room + 1;
    for (size_t i = 0; i < table->dear_count; i++) {
        if (!task_step(task))
            return OUTCOME_STOPPED;
        const size_t units = (size_t)table->units[i];
        for (size_t cell = table->cells - 1; cell >= units; cell--) {
            const int64_t area = table->least_area[cell - units] + area_of(&table->dear[i]);
            table->taken[i * table->cells + cell] = area < table->least_area[cell];
            table->least_area[cell] = min64(area, table->least_area[cell]);
        }
    }
    return OUTCOME_PACKED;
}

/* What the densest cheap pieces add up to, as far as the box's area. */
struct prefix {
    int64_t area, profit;
};

static size_t longest_within(const struct prefix *prefixes, size_t count, int64_t room)
{
    size_t at = 0;
    for (size_t end = count; at < end;) {
        const size_t middle = (at + end + 1) / 2;
        if (prefixes[middle].area <= room)
            at = middle;
        else
            end = middle - 1;
    }
    return at;
}

enum outcome choose_by_area(struct task *task, int64_t parts, struct pieces *pieces)
{
    const int64_t room = task->instance->width * task->instance->height;
    qsort(pieces->at, pieces->count, sizeof *pieces->at, denser_first);
    const int64_t known = max64(half_the_optimum(*pieces, room), 1);
    struct table table = {0};
    struct prefix *prefixes = arena_array(&task->arena, pieces->count + 1, sizeof *prefixes);
    if (prefixes == NULL || !set_dear_aside(task, parts, known, pieces, &table))
        return OUTCOME_NO_MEMORY;
    const enum outcome outcome = fill_table(task, &table, room);
    if (outcome != OUTCOME_PACKED)
        return outcome;
    size_t cheap = 0;
    for (; cheap < pieces->count && prefixes[cheap].area <= room; cheap++)
        prefixes[cheap + 1] = (struct prefix){prefixes[cheap].area + area_of(&pieces->at[cheap]),
                                              prefixes[cheap].profit + pieces->at[cheap].profit};

    size_t best = 0;
    int128 most = -1;
    for (size_t cell = 0; cell < table.cells; cell++) {
        const int64_t left = room - table.least_area[cell];
        const int128 profit =
            (int128)cell * known +
            (int128)prefixes[longest_within(prefixes, cheap, left)].profit * 4 * parts * parts;
        if (left >= 0 && profit > most) {
            most = profit;
            best = cell;
        }
    }
    pieces->count = longest_within(prefixes, cheap, room - table.least_area[best]);
    for (size_t i = table.dear_count; i-- > 0;) {
        if (table.taken[i * table.cells + best]) {
            pieces->at[pieces->count++] = table.dear[i];
            best -= (size_t)table.units[i];
        }
    }
    return OUTCOME_PACKED;
}
