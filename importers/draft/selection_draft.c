/* Takes a selection's rows one by one, and refuses at once what no instance could hold. */
#include "importers/draft/selection_draft.h"

#include <string.h>

static const char *const synonyms[] = {
    [ATTRIBUTE_X] =
        " x left start lower begin from release s starttime begintime releasetime releasedate ",
    [ATTRIBUTE_Y] = " y bottom ",
    [ATTRIBUTE_W] = " w width length ",
    [ATTRIBUTE_H] = " h height demand size d ",
    [ATTRIBUTE_END] = " end upper finish to deadline t endtime finishtime duetime duedate ",
    [ATTRIBUTE_DURATION] = " duration processingtime ",
    [ATTRIBUTE_CAPACITY] = " capacity ",
    [ATTRIBUTE_PROFIT] = " profit value weight p reward ",
    [ATTRIBUTE_COPIES] = " copies count quantity qty ",
    [ATTRIBUTE_BAG] = " bag group job point ",
    [ATTRIBUTE_LABEL] = " id label name item task buffer ",
    [ATTRIBUTE_PROBLEM] = " problem ",
    [ATTRIBUTE_REMARK] = " hint offset ",
    [ATTRIBUTE_FOREIGN] =
        " alignment gaps mincopies min required rotate rotation guillotine mass kg ",
};

enum attribute attribute_headed(const char *text)
{
    const struct heading heading = heading_of(text);
    /* A bare weight is the profit, as in "maximum weight"; one with a unit may be a mass. */
    if (strcmp(heading.word, "weight") == 0 && heading.unit[0] != '\0' &&
        !has_unit_of_profit(&heading))
        return ATTRIBUTE_FOREIGN;
    for (size_t attribute = 0; attribute < COUNT_OF(synonyms); attribute++)
        if (is_among(synonyms[attribute], heading.word))
            return (enum attribute)attribute;
    return heads_a_remark(text) ? ATTRIBUTE_REMARK : ATTRIBUTE_UNKNOWN;
}

bool selection_check_unit(struct selection_draft *selection, enum attribute attribute,
                          const char *text, struct place place, struct error *error)
{
    if (attribute > ATTRIBUTE_CAPACITY || strpbrk(text, "([ _/") == NULL)
        return true;
    const struct heading heading = heading_of(text);
    const bool is_upward =
        attribute == ATTRIBUTE_Y || attribute == ATTRIBUTE_H || attribute == ATTRIBUTE_CAPACITY;
    struct heading *first = &selection->first_with_unit[is_upward];
    if (first->unit[0] == '\0')
        *first = heading;
    return heading.unit[0] == '\0' || strcmp(heading.unit, first->unit) == 0 ||
           FAIL_AT(error, place, "%s and %s are in different units, %s and %s; convert one",
                   first->word, heading.word, first->unit, heading.unit);
}

static const char *name_of(const struct selection_draft *selection, enum attribute attribute)
{
    static const char *const names[] = {"x", "y", "w", "h", "end", "duration", "capacity"};
    if (selection->problem != PROBLEM_MWISR &&
        (attribute == ATTRIBUTE_X || attribute == ATTRIBUTE_H))
        return attribute == ATTRIBUTE_X ? "start" : "demand";
    return names[attribute];
}

/* Of two lengths that check_lengths has passed. */
static struct decimal difference(struct decimal a, struct decimal b)
{
    return decimal_of(
        (int64_t)(decimal_scaled(a, MAX_LENGTH_PLACES) - decimal_scaled(b, MAX_LENGTH_PLACES)),
        MAX_LENGTH_PLACES);
}

static bool check_lengths(const struct selection_draft *selection, const struct selection_row *row,
                          unsigned needed, unsigned allowed, struct error *error)
{
    for (unsigned attribute = 0; attribute <= ATTRIBUTE_CAPACITY; attribute++) {
        const char *name = name_of(selection, (enum attribute)attribute);
        const struct decimal number = row->number[attribute];
        const bool is_side =
            attribute == ATTRIBUTE_W || attribute == ATTRIBUTE_H || attribute == ATTRIBUTE_DURATION;
        if (!row->given[attribute] && (needed >> attribute & 1) != 0)
            return FAIL(error, "the %s is missing", name);
        if (!row->given[attribute])
            continue;
        if (((needed | allowed) >> attribute & 1) == 0)
            return FAIL(error, "%s has no meaning here for %s", name,
                        problem_names[selection->problem]);
        if (number.places > MAX_LENGTH_PLACES)
            return FAIL(error, "%s is %s, which has more than 6 decimal places", name,
                        numeral_of_decimal(number).text);
        if (max64(number.digits, -number.digits) > MAX_LENGTH)
            return FAIL(error, "%s is %s, past the limit of %s", name,
                        numeral_of_decimal(number).text,
                        numeral_of(MAX_LENGTH, number.places).text);
        if ((is_side && number.digits <= 0) ||
            (attribute == ATTRIBUTE_CAPACITY && number.digits < 0))
            return FAIL(error, "%s is %s; it must be %s 0", name, numeral_of_decimal(number).text,
                        is_side ? "above" : "at least");
    }
    return !row->given[ATTRIBUTE_END] ||
           difference(row->number[ATTRIBUTE_END], row->number[ATTRIBUTE_X]).digits > 0 ||
           FAIL(error, "the end %s is not after the start %s",
                numeral_of_decimal(row->number[ATTRIBUTE_END]).text,
                numeral_of_decimal(row->number[ATTRIBUTE_X]).text);
}

static bool add_step(struct selection_draft *selection, const struct selection_row *row,
                     struct place place, struct error *error)
{
    if (!check_lengths(selection, row,
                       1U << ATTRIBUTE_X | 1U << ATTRIBUTE_END | 1U << ATTRIBUTE_CAPACITY, 0,
                       error))
        return false;
    struct stated_step *steps = array_grow(selection->steps, &selection->step_capacity,
                                           selection->step_count + 1, sizeof *steps);
    if (steps == NULL)
        return FAIL_MEMORY(error);
    selection->steps = steps;
    steps[selection->step_count++] = (struct stated_step){
        row->number[ATTRIBUTE_X], difference(row->number[ATTRIBUTE_END], row->number[ATTRIBUTE_X]),
        row->number[ATTRIBUTE_CAPACITY], place};
    return true;
}

/* A window's starts are one of its last decimal place apart. */
static bool set_times(struct selection_draft *selection, const struct selection_row *row,
                      struct stated_item *item, struct error *error)
{
    const struct decimal *number = row->number;
    if (row->given[ATTRIBUTE_W] && row->given[ATTRIBUTE_DURATION])
        return FAIL(error, "a task has a length or a duration, not both");
    if (!row->given[ATTRIBUTE_END] && !row->given[ATTRIBUTE_W] && !row->given[ATTRIBUTE_DURATION])
        return FAIL(error, "the end is missing");
    if (row->given[ATTRIBUTE_CAPACITY] && selection->capacity.digits != 0 &&
        !decimal_equal(selection->capacity, number[ATTRIBUTE_CAPACITY]))
        return FAIL(error,
                    "the tasks differ in their capacity; give a profile as rows without a demand");
    selection->capacity =
        row->given[ATTRIBUTE_CAPACITY] ? number[ATTRIBUTE_CAPACITY] : selection->capacity;
    item->w = row->given[ATTRIBUTE_DURATION] ? number[ATTRIBUTE_DURATION] : item->w;
    if (!row->given[ATTRIBUTE_END])
        return true;
    const struct decimal window = difference(number[ATTRIBUTE_END], item->x);
    if (row->given[ATTRIBUTE_W] && !decimal_equal(window, item->w))
        return FAIL(
            error, "the length is not the end less the start; for a time window, call it duration");
    item->w = row->given[ATTRIBUTE_DURATION] ? item->w : window;
    item->start_places =
        (int)max64(item->w.places, max64(item->x.places, number[ATTRIBUTE_END].places));
    item->starts = (int64_t)decimal_scaled(difference(window, item->w), item->start_places) + 1;
    return item->starts > 0 ||
           FAIL(error, "the duration %s is longer than its window of %s",
                numeral_of_decimal(item->w).text, numeral_of_decimal(window).text);
}

static bool keep_text(struct selection_draft *selection, const char **text, struct error *error)
{
    const size_t length = *text != NULL ? strlen(*text) : 0;
    if (length > MAX_LABEL_BYTES)
        return FAIL(error, "a label or a bag's name is longer than %d bytes", MAX_LABEL_BYTES);
    *text = length > 0 ? arena_text(&selection->texts, *text, length) : NULL;
    return length == 0 || *text != NULL || FAIL_MEMORY(error);
}

static bool add_item(struct selection_draft *selection, const struct selection_row *row,
                     struct error *error)
{
    const struct decimal *number = row->number;
    const struct decimal copies =
        row->given[ATTRIBUTE_COPIES] ? number[ATTRIBUTE_COPIES] : (struct decimal){.digits = 1};
    struct stated_item item = {number[ATTRIBUTE_X],
                               number[ATTRIBUTE_Y],
                               number[ATTRIBUTE_W],
                               number[ATTRIBUTE_H],
                               row->given[ATTRIBUTE_PROFIT] ? number[ATTRIBUTE_PROFIT]
                                                            : (struct decimal){.digits = -1},
                               row->label,
                               row->bag,
                               row->line,
                               .starts = 1};
    const unsigned always = 1U << ATTRIBUTE_X | 1U << ATTRIBUTE_H;
    if (selection->problem == PROBLEM_MWISR
            ? !check_lengths(selection, row, always | 1U << ATTRIBUTE_Y | 1U << ATTRIBUTE_W, 0,
                             error)
            : !(check_lengths(selection, row, always, ~(1U << ATTRIBUTE_Y), error) &&
                set_times(selection, row, &item, error)))
        return false;
    if (number[ATTRIBUTE_PROFIT].digits < 0 || number[ATTRIBUTE_PROFIT].places > MAX_PROFIT_PLACES)
        return FAIL(error, "the profit is %s; it must be at least 0, with up to %d decimal places",
                    numeral_of_decimal(item.profit).text, MAX_PROFIT_PLACES);
    if (copies.places > 0 || copies.digits < 1)
        return FAIL(error, "copies is %s; it must be a whole number from 1",
                    numeral_of_decimal(copies).text);
    if ((int128)copies.digits * item.starts > MAX_RECTANGLES - selection->rectangles)
        return FAIL(error,
                    "with its %s %s, this takes the instance past the limit of %d rectangles",
                    numeral_of(item.starts > 1 ? item.starts : copies.digits, 0).text,
                    item.starts > 1 ? "starts" : "copies", MAX_RECTANGLES);
    item.copies = (uint32_t)copies.digits;
    selection->rectangles += copies.digits * item.starts;
    struct stated_item *items = array_grow(selection->items, &selection->item_capacity,
                                           selection->item_count + 1, sizeof item);
    if (items == NULL)
        return FAIL_MEMORY(error);
    selection->items = items;
    if (!keep_text(selection, &item.label, error) || !keep_text(selection, &item.bag, error))
        return false;
    items[selection->item_count++] = item;
    return true;
}

bool selection_add(struct selection_draft *selection, struct selection_row row, struct place place,
                   struct error *error)
{
    row.line = place.line;
    const bool is_step = row.given[ATTRIBUTE_CAPACITY] && !row.given[ATTRIBUTE_H] &&
                         selection->problem != PROBLEM_MWISR;
    if (is_step ? add_step(selection, &row, place, error) : add_item(selection, &row, error))
        return true;
    if (error->kind == ERROR_INPUT && row.label != NULL && row.label[0] != '\0')
        error_prefix(error, "%s: ", draft_item_name(row.label).text);
    if (error->kind == ERROR_INPUT)
        error_locate(error, place);
    return false;
}
