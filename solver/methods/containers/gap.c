#include "solver/methods/containers/gap.h"

#include "core/memory.h"

#include <stdlib.h>
#include <string.h>

/* The cells of a table with these capacities, for each item; past `effort`, just more than that. */
static int128 table_cost(const struct gap_problem *problem, int64_t effort)
{
    int128 cost = max64((int64_t)problem->items, 1);
    for (size_t bin = 0; bin < problem->bins && cost <= effort; bin++)
        cost *= (int128)problem->capacity[bin] + 1;
    return cost;
}

/* A cell is the room left in every bin, as digits with these strides. Going down the cells lets one
 * layer of the table serve for all the items. */
static void add_item(const struct gap_problem *problem, size_t item, const int64_t *stride,
                     int64_t *best, int8_t *choice)
{
    int64_t room[GAP_MOST_BINS];
    memcpy(room, problem->capacity, sizeof room);
    for (int64_t cell = stride[problem->bins] - 1; cell >= 0; cell--) {
        for (size_t bin = 0; bin < problem->bins; bin++) {
            const int64_t size = problem->size[item][bin];
            if (size > 0 && size <= room[bin] &&
                best[cell - size * stride[bin]] + problem->profit[item][bin] > best[cell]) {
                best[cell] = best[cell - size * stride[bin]] + problem->profit[item][bin];
                choice[cell] = (int8_t)(bin + 1);
            }
        }
        for (size_t bin = 0; bin < problem->bins && room[bin]-- == 0; bin++)
            room[bin] = problem->capacity[bin];
    }
}

enum gap_outcome gap_exact(const struct gap_problem *problem, int64_t effort,
                           struct gap_solution *solution)
{
    if (table_cost(problem, effort) > effort)
        return GAP_TOO_LARGE;
    int64_t stride[GAP_MOST_BINS + 1] = {1};
    for (size_t bin = 0; bin < problem->bins; bin++)
        stride[bin + 1] = stride[bin] * (problem->capacity[bin] + 1);
    const size_t cells = (size_t)stride[problem->bins];
    int64_t *best = array_new(cells, sizeof *best);
    int8_t *choices = best != NULL ? array_new(problem->items, cells) : NULL;
    if (choices != NULL) {
        for (size_t item = 0; item < problem->items; item++)
            add_item(problem, item, stride, best, &choices[item * cells]);
        size_t cell = cells - 1;
        solution->profit = best[cell];
        solution->work = (int64_t)(cells * problem->items);
        for (size_t item = problem->items; item-- > 0;) {
            const int bin = choices[item * cells + cell] - 1;
            solution->bin[item] = bin;
            cell -= bin >= 0 ? (size_t)(problem->size[item][bin] * stride[bin]) : 0;
        }
    }
    const bool solved = choices != NULL;
    free(best);
    free(choices);
    return solved ? GAP_SOLVED : GAP_NO_MEMORY;
}

/* Lemma 6 for bins of `above / below` times the given capacities. Sizes are rounded up to multiples
 * of eps * capacity / items, so that all the rounding in a bin is less than eps of it. */
static enum gap_outcome augment(const struct gap_problem *problem, int64_t parts, int64_t above,
                                int64_t below, int64_t effort, struct gap_solution *solution)
{
    struct gap_problem rounded = *problem;
    const int64_t items = (int64_t)problem->items;
    for (size_t bin = 0; bin < problem->bins; bin++) {
        const int128 capacity = (int128)problem->capacity[bin] * above;
        rounded.capacity[bin] = items * (parts + 1);
        for (size_t item = 0; item < problem->items; item++) {
            const int64_t size = problem->size[item][bin];
            const bool fits = size > 0 && size <= problem->capacity[bin];
            rounded.size[item][bin] =
                fits ? (int64_t)divide_up((int128)size * items * parts * below, capacity) : -1;
        }
    }
    return gap_exact(&rounded, effort, solution);
}

enum gap_outcome gap_augmented(const struct gap_problem *problem, int64_t parts, int64_t effort,
                               struct gap_solution *solution)
{
    return augment(problem, parts, 1, 1, effort, solution);
}

struct guessing {
    struct gap_problem rest; /* without the guessed items, and with the room that they leave */
    int64_t parts;
    struct gap_solution guess;
    int64_t guessed[GAP_MOST_BINS];
    struct gap_solution *best;
};

static bool complete_guess(struct guessing *guessing)
{
    struct gap_solution rest;
    if (augment(&guessing->rest, guessing->parts, guessing->parts - 1, guessing->parts, INT64_MAX,
                &rest) != GAP_SOLVED)
        return false;
    struct gap_solution *best = guessing->best;
    best->work += rest.work;
    if (guessing->guess.profit + rest.profit <= best->profit)
        return true;
    best->profit = guessing->guess.profit + rest.profit;
    for (size_t item = 0; item < guessing->rest.items; item++)
        best->bin[item] =
            guessing->guess.bin[item] >= 0 ? guessing->guess.bin[item] : rest.bin[item];
    return true;
}

/* Tries every set X of Lemma 7, of at most 1 / eps^2 items for each bin. False if memory runs out.
 */
static bool guess_from(struct guessing *guessing, size_t item)
{
    struct gap_problem *rest = &guessing->rest;
    if (item == rest->items)
        return complete_guess(guessing);
    guessing->guess.bin[item] = -1;
    bool ok = guess_from(guessing, item + 1);
    int64_t sizes[GAP_MOST_BINS];
    memcpy(sizes, rest->size[item], sizeof sizes);
    memset(rest->size[item], -1, sizeof sizes);
    for (size_t bin = 0; ok && bin < rest->bins; bin++) {
        if (sizes[bin] < 0 || sizes[bin] > rest->capacity[bin] ||
            guessing->guessed[bin] == guessing->parts * guessing->parts)
            continue;
        guessing->guess.bin[item] = (int)bin;
        guessing->guess.profit += rest->profit[item][bin];
        rest->capacity[bin] -= sizes[bin];
        guessing->guessed[bin]++;
        ok = guess_from(guessing, item + 1);
        guessing->guessed[bin]--;
        rest->capacity[bin] += sizes[bin];
        guessing->guess.profit -= rest->profit[item][bin];
    }
    memcpy(rest->size[item], sizes, sizeof sizes);
    return ok;
}

enum gap_outcome gap_ptas(const struct gap_problem *problem, int64_t parts, int64_t effort,
                          struct gap_solution *solution)
{
    /* Each guess costs a table, and a copy of the problem. */
    int128 cost = max64((int64_t)problem->items, 1);
    for (size_t bin = 0; bin < problem->bins && cost <= effort; bin++)
        cost *= (int64_t)problem->items * (parts + 1) + 1;
    cost += GAP_MOST_ITEMS;
    for (size_t item = 0; item < problem->items && cost <= effort; item++)
        cost *= (int64_t)problem->bins + 1;
    if (cost > effort)
        return GAP_TOO_LARGE;
    *solution = (struct gap_solution){.profit = -1};
    struct guessing guessing = {.rest = *problem, .parts = parts, .best = solution};
    return guess_from(&guessing, 0) ? GAP_SOLVED : GAP_NO_MEMORY;
}

enum gap_outcome gap_solve(const struct gap_problem *problem, int64_t parts, int64_t effort,
                           struct gap_solution *solution)
{
    enum gap_outcome outcome = gap_exact(problem, effort, solution);
    if (outcome == GAP_TOO_LARGE)
        outcome = gap_ptas(problem, max64(parts, 2), effort, solution);
    for (int64_t fine = 1024; fine >= 1 && outcome == GAP_TOO_LARGE; fine /= 2)
        outcome = augment(problem, fine, fine, fine + 1, effort, solution);
    return outcome;
}
