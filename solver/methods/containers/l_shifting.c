/* Coordinates are held in units of 1 / (2n), in which all of the procedure's fractions are whole.
 */
#include "solver/methods/containers/l_shifting.h"

#include "core/sort.h"

#include <string.h>

struct slab {
    struct placement at;
    int64_t length, thickness, profit;
    int64_t bottom; /* in the stack as it was given */
    int64_t top;    /* after the shift, in units; 0 if the slab is deleted */
};

struct stack {
    struct slab *at;
    size_t count;
};

struct shifter {
    struct slab *slabs;
    int64_t parts, units;
    int64_t *by_colour; /* room for `parts` profits */
    /* By depth: the profit of the growing subsequences, and of what is deleted from them if there
     * are more rounds to come. */
    int64_t *growing, *thinned;
};

/* The member of the growing subsequence after this one, or `end`. */
static size_t next_growing(const struct shifter *shifter, size_t member, size_t end)
{
    size_t next = member + 1;
    while (next < end && shifter->slabs[next].thickness < shifter->slabs[member].thickness)
        next++;
    return next;
}

/* Proposition 40: which members to delete, by their number modulo 1 / eps. If there are fewer than
 * that, it is a number that none has. */
static int64_t cheapest_colour(const struct shifter *shifter, size_t first, size_t end)
{
    int64_t members = 0;
    for (size_t g = first; g < end; g = next_growing(shifter, g, end), members++) {
        int64_t *sum = &shifter->by_colour[members % shifter->parts];
        *sum = (members < shifter->parts ? 0 : *sum) + shifter->slabs[g].profit;
    }
    int64_t cheapest = 0;
    for (int64_t colour = 1; members >= shifter->parts && colour < shifter->parts; colour++)
        cheapest = shifter->by_colour[colour] < shifter->by_colour[cheapest] ? colour : cheapest;
    return members < shifter->parts ? members : cheapest;
}

static int64_t round_up(int64_t value, int64_t unit)
{
    return (int64_t)divide_up(value, unit) * unit;
}

/* Shifts the slabs from `first` to before `end` onto the baseline, and returns their last top, or
 * the baseline if none is left. */
static int64_t shift(struct shifter *shifter, size_t first, size_t end, int64_t baseline,
                     int64_t depth, int64_t rounds)
{
    struct slab *slabs = shifter->slabs;
    const bool is_last = depth + 1 == rounds;
    const int64_t colour = cheapest_colour(shifter, first, end);
    int64_t top = baseline;
    int64_t number = 0;
    for (size_t g = first, next = 0; g < end; g = next, number++) {
        next = next_growing(shifter, g, end);
        const bool is_thinned = number % shifter->parts == colour;
        shifter->growing[depth] += slabs[g].profit;
        shifter->thinned[depth] += is_thinned ? slabs[g].profit : 0;
        if (is_last || is_thinned) {
            slabs[g].top = 0;
            top = baseline + round_up((slabs[g].bottom - slabs[first].bottom) * shifter->units,
                                      slabs[g].thickness * shifter->units / 2);
        } else {
            top = slabs[g].top = top + slabs[g].thickness * shifter->units;
        }
        for (size_t i = g + 1; is_last && i < next; i++)
            top = slabs[i].top =
                top + round_up(slabs[i].thickness * shifter->units, slabs[g].thickness);
        if (!is_last)
            top = shift(shifter, g + 1, next, top, depth + 1, rounds);
    }
    size_t kept = end;
    while (kept > first && slabs[kept - 1].top == 0)
        kept--;
    return kept > first ? slabs[kept - 1].top : baseline;
}

/* The subsequences do not depend on the number of rounds, so one trial prices every number. */
static int64_t cheapest_rounds(struct shifter *shifter, size_t count)
{
    memset(shifter->growing, 0, (size_t)shifter->parts * sizeof *shifter->growing);
    memset(shifter->thinned, 0, (size_t)shifter->parts * sizeof *shifter->thinned);
    (void)shift(shifter, 0, count, 0, 0, shifter->parts);
    int64_t rounds = 1;
    for (int64_t depth = 0, above = 0, least = INT64_MAX; depth < shifter->parts; depth++) {
        rounds = above + shifter->growing[depth] < least ? depth + 1 : rounds;
        least = min64(least, above + shifter->growing[depth]);
        above += shifter->thinned[depth];
    }
    return rounds;
}

static int64_t by_length(const void *slab)
{
    return -((const struct slab *)slab)->length;
}

static int64_t by_bottom(const void *slab)
{
    return ((const struct slab *)slab)->bottom;
}

/* An item that is long both ways goes to the arm `either`. Items of one length keep their order. */
static enum shifting_outcome stack_up(const struct instance *instance,
                                      const struct packing *packing, int either,
                                      struct stack stacks[2])
{
    stacks[0].count = stacks[1].count = 0;
    for (const struct placement *at = packing->placements;
         at < packing->placements + packing->count; at++) {
        const int64_t sides[] = {placed_width(instance, at), placed_height(instance, at)};
        const bool is_long[] = {2 * sides[0] > instance->width, 2 * sides[1] > instance->height};
        const int arm = is_long[either] ? either : 1 - either;
        if (!is_long[arm])
            return SHIFTING_NOT_LONG;
        stacks[arm].at[stacks[arm].count++] =
            (struct slab){*at, sides[arm], sides[1 - arm], instance->items[at->item].profit,
                          .bottom = arm == HORIZONTAL_ARM ? at->y : at->x};
    }
    for (int arm = 0; arm < 2; arm++) {
        struct slab *slabs = stacks[arm].at;
        if (!sort_by(slabs, stacks[arm].count, sizeof *slabs,
                     (sort_key *const[]){by_length, by_bottom, NULL}, NULL))
            return SHIFTING_NO_MEMORY;
        for (size_t i = 0; i < stacks[arm].count; i++)
            slabs[i].bottom = i > 0 ? slabs[i - 1].bottom + slabs[i - 1].thickness : 0;
    }
    return SHIFTING_DONE;
}

/* Each wide slab must end below the tallest one that it reaches into. */
static bool is_an_l(const struct instance *instance, const struct stack stacks[2])
{
    const struct slab *tall = stacks[VERTICAL_ARM].at;
    const struct slab *end = tall + stacks[VERTICAL_ARM].count;
    if (tall < end && end[-1].bottom + end[-1].thickness > instance->width)
        return false;
    for (size_t i = 0; i < stacks[HORIZONTAL_ARM].count; i++) {
        const struct slab *wide = &stacks[HORIZONTAL_ARM].at[i];
        while (tall < end && tall->bottom + tall->thickness <= instance->width - wide->length)
            tall++;
        if (wide->bottom + wide->thickness > instance->height - (tall < end ? tall->length : 0))
            return false;
    }
    return true;
}

/* Appends the slabs that are left to the packing. */
static struct shifted_arm shift_arm(const struct instance *instance, struct shifter *shifter,
                                    struct stack stack, int arm, struct packing *packing)
{
    shifter->slabs = stack.at;
    shifter->units = 2 * (int64_t)stack.count;
    struct shifted_arm report = {.rounds = cheapest_rounds(shifter, stack.count)};
    (void)shift(shifter, 0, stack.count, 0, 0, report.rounds);
    for (struct slab *slab = stack.at; slab < stack.at + stack.count; slab++) {
        report.profit += slab->profit;
        report.thickness += slab->thickness;
        if (slab->top == 0) {
            report.deleted++;
            report.deleted_profit += slab->profit;
            continue;
        }
        report.shifted_thickness = slab->top / shifter->units;
        const int64_t bottom = report.shifted_thickness - slab->thickness;
        slab->at.x = arm == HORIZONTAL_ARM ? instance->width - slab->length : bottom;
        slab->at.y = arm == HORIZONTAL_ARM ? bottom : instance->height - slab->length;
        packing->placements[packing->count++] = slab->at;
    }
    return report;
}

enum shifting_outcome l_delete_and_shift(const struct instance *instance, struct packing *packing,
                                         int64_t parts, struct l_shifting *report)
{
    struct arena arena = {0};
    struct stack stacks[2] = {{0}};
    for (int arm = 0; arm < 2; arm++)
        stacks[arm].at = arena_array(&arena, packing->count, sizeof(struct slab));
    int64_t *sums = arena_array(&arena, (size_t)parts, 3 * sizeof *sums);
    enum shifting_outcome outcome = stacks[0].at != NULL && stacks[1].at != NULL && sums != NULL
                                        ? SHIFTING_NOT_AN_L
                                        : SHIFTING_NO_MEMORY;
    for (int either = 0; either < 2 && outcome == SHIFTING_NOT_AN_L; either++) {
        outcome = stack_up(instance, packing, either, stacks);
        if (outcome == SHIFTING_DONE && !is_an_l(instance, stacks))
            outcome = SHIFTING_NOT_AN_L;
    }
    if (outcome == SHIFTING_DONE) {
        struct shifter shifter = {.parts = parts,
                                  .by_colour = sums,
                                  .growing = sums + parts,
                                  .thinned = sums + 2 * parts};
        packing->count = 0;
        for (int arm = 0; arm < 2; arm++)
            report->arms[arm] = shift_arm(instance, &shifter, stacks[arm], arm, packing);
    }
    arena_free(&arena);
    return outcome;
}
