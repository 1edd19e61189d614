/* Decides what a draft is an instance of. An option overrules the file, except that no option
 * turns an item that the file has locked. */
#include "importers/draft/draft.h"

#include <inttypes.h>

static bool is_area(const struct draft_item *item)
{
    int64_t digits = 0;
    return !__builtin_mul_overflow(item->w.digits, item->h.digits, &digits) &&
           decimal_equal(item->profit, decimal_of(digits, item->w.places + item->h.places));
}

static bool has_telling_profits(const struct draft *draft)
{
    for (size_t i = 0; i < draft->labels.count; i++)
        if (draft->items[i].profit.digits >= 0 &&
            !(draft->ignores_areas_as_profits && is_area(&draft->items[i])))
            return true;
    return false;
}

static bool settle_problem(struct draft *draft, struct error *error)
{
    const struct import_options *options = draft->reading->options;
    const bool chooses =
        options->unit_profit || draft->unlimited_line != 0 || has_telling_profits(draft);
    if (options->assumes_bins && !options->has_problem && !draft->has_problem &&
        !options->unit_profit && draft->unlimited_line == 0 && chooses)
        source_note(draft->reading->source,
                    "the list has profits or prices, so the plan fills one sheet with the parts "
                    "that earn most; --problem bins cuts them all");
    if (options->has_problem)
        draft->problem = options->problem;
    else if (!draft->has_problem && chooses)
        draft->problem = PROBLEM_KNAPSACK;
    else if (!draft->has_problem && draft->height.digits == 0)
        draft->problem = PROBLEM_STRIP;
    else if (!draft->has_problem && options->assumes_bins)
        draft->problem = PROBLEM_BINS;
    else if (!draft->has_problem)
        return FAIL(error,
                    "the file does not tell the problem; give --problem strip, knapsack or bins");
    if (!problem_has_container(draft->problem))
        return FAIL(error, "this layout holds no instance of %s; those come as JSON or as a table",
                    problem_names[draft->problem]);
    if (options->capacity.digits != 0 || options->profile != NULL)
        return FAIL(error, "--capacity is for ufp and sap, and this is %s",
                    problem_names[draft->problem]);
    return !options->unit_profit || problem_has_profits(draft->problem) ||
           FAIL(error, "--unit-profit means nothing for %s, which has no profits",
                problem_names[draft->problem]);
}

static bool settle_side(const struct draft *draft, struct decimal *side, const char *name,
                        struct error *error)
{
    const struct import_options *options = draft->reading->options;
    if (side->digits == 0)
        return FAIL(error, "the container has no %s; give --%s%s", name, name,
                    side == &draft->height ? ", or --problem strip" : "");
    const struct decimal given = *side;
    if (side->digits > 0 && options->rounds)
        *side = decimal_rounded(*side, options->round_places, false);
    if (side->digits <= 0)
        return FAIL(error, "the container's %s is %s%s; it must be above 0", name,
                    numeral_of_decimal(given).text, given.digits > 0 ? ", which rounds to 0" : "");
    return side->places <= MAX_LENGTH_PLACES ||
           FAIL(error,
                "the container's %s, %s, has more than 6 decimal places (--round N rounds items up "
                "and the container down, to N places)",
                name, numeral_of_decimal(given).text);
}

static bool settle_container(struct draft *draft, struct error *error)
{
    if (!settle_side(draft, &draft->width, "width", error))
        return false;
    if (draft->problem == PROBLEM_STRIP) {
        draft->height = (struct decimal){0};
        return true;
    }
    const bool is_bins = draft->problem == PROBLEM_BINS;
    if (draft->container_copies > 1 && (!is_bins || draft->container_copies < draft->rectangles))
        return FAIL(error, "a stock of %" PRId64 " containers cannot be expressed: %s",
                    draft->container_copies,
                    is_bins ? "bins has no limit on them" : "a knapsack is one box");
    if (draft->container_copies < 0 && !is_bins && !draft->reading->options->has_problem)
        return FAIL(error,
                    "an unlimited stock of containers cannot be expressed: a knapsack is one box");
    if (draft->container_copies == 1 && is_bins)
        source_note(draft->reading->source, "the one container is taken as the size of every bin");
    return settle_side(draft, &draft->height, "height", error);
}

static bool settle_rotation(struct draft *draft, struct error *error)
{
    /* A lock on a square locks nothing, so squares count only where there is nothing else. */
    const size_t *lines = draft->first_line[false];
    const bool only_squares =
        lines[TURNING_UNSAID] + lines[TURNING_FREE] + lines[TURNING_LOCKED] == 0;
    if (only_squares)
        lines = draft->first_line[true];
    const bool rotate = draft->variant.rotate;
    const size_t turning = lines[TURNING_FREE];
    const size_t fixed =
        lines[TURNING_LOCKED] != 0 || rotate ? lines[TURNING_LOCKED] : lines[TURNING_UNSAID];
    if (fixed != 0 && turning != 0 && !only_squares)
        return FAIL_AT(error, draft_place(draft, fixed),
                       "this item may not rotate, but the one on line %zu may; rotation locks on "
                       "single items cannot be expressed",
                       turning);
    if (fixed != 0 && rotate && !only_squares)
        return FAIL_AT(error, draft_place(draft, fixed),
                       "this item may not rotate, so the instance cannot have rotation");
    if (turning != 0 && fixed == 0 && !rotate) {
        source_note(draft->reading->source, "every item may rotate, so the instance has rotation");
        draft->variant.rotate = true;
    }
    return true;
}

/* Strip and bins pack a fixed number of each item. */
static void settle_copies(struct draft *draft)
{
    bool differ = false;
    bool all_demanded = draft->has_demands;
    for (size_t i = 0; i < draft->labels.count; i++) {
        const struct label *label = &draft->labels.at[i];
        differ |=
            label->min_copies != label->copies && (draft->has_demands || label->min_copies > 0);
        all_demanded &= label->min_copies > 0;
    }
    for (size_t i = 0; i < draft->labels.count; i++) {
        struct label *label = &draft->labels.at[i];
        label->copies = label->min_copies = all_demanded ? label->min_copies : label->copies;
    }
    if (differ)
        source_note(draft->reading->source,
                    "items have a least and a most number of copies; %s packs the %s",
                    problem_names[draft->problem], all_demanded ? "least" : "most");
}

bool draft_settle(struct draft *draft, struct error *error)
{
    const struct import_options *options = draft->reading->options;
    draft->width = options->width.digits != 0 ? options->width : draft->width;
    draft->height = options->height.digits != 0 ? options->height : draft->height;
    draft->variant.rotate |= options->variant.rotate;
    draft->variant.guillotine |= options->variant.guillotine;
    const bool has_items = draft->labels.count > 0 || FAIL(error, "there are no items");
    if (!has_items || !settle_problem(draft, error) || !settle_container(draft, error)) {
        error_locate(error, draft_place(draft, draft->line));
        return false;
    }
    if (!problem_has_profits(draft->problem) && draft->unlimited_line != 0)
        return FAIL_AT(
            error, draft_place(draft, draft->unlimited_line),
            "the item has unlimited copies, which only a knapsack can have; %s packs them all",
            problem_names[draft->problem]);
    if (!problem_has_profits(draft->problem))
        settle_copies(draft);
    return settle_rotation(draft, error);
}
