/* Scales a settled draft to integers, checks what needs all of it, and canonicalises it. */
#include "importers/draft/draft.h"

#include <stdlib.h>

static bool scale_length(const struct draft *draft, struct decimal length, int places, size_t line,
                         int64_t *scaled, struct error *error)
{
    const int128 exact = decimal_scaled(length, places);
    if (exact <= MAX_LENGTH) {
        *scaled = (int64_t)exact;
        return true;
    }
    return FAIL_AT(error, draft_place(draft, line), "the length %s is past the limit of %s%s",
                   numeral_of_decimal(length).text, numeral_of(MAX_LENGTH, places).text,
                   places > 0 ? ", which depends on the decimal places (--round N leaves fewer)"
                              : "");
}

static bool check_fit(const struct draft *draft, const struct instance *instance, size_t index,
                      struct error *error)
{
    const struct item *item = &instance->items[index];
    if (instance->problem == PROBLEM_KNAPSACK || instance_admits(instance, item))
        return true;
    const struct draft_item *given = &draft->items[index];
    const struct place place = draft_place(draft, given->line);
    const struct phrase name = draft_item_name(draft->labels.at[index].text);
    const char *hint = instance_holds(instance, item->h, item->w) ? " (it fits with --rotate)" : "";
    if (instance->problem == PROBLEM_STRIP && !instance->variant.rotate)
        return FAIL_AT(error, place, "%s is %s wide, but the strip is %s%s", name.text,
                       numeral_of_decimal(given->w).text, numeral_of_decimal(draft->width).text,
                       hint);
    if (instance->problem == PROBLEM_STRIP)
        return FAIL_AT(error, place, "%s is %s x %s, too wide either way for the strip of %s",
                       name.text, numeral_of_decimal(given->w).text,
                       numeral_of_decimal(given->h).text, numeral_of_decimal(draft->width).text);
    return FAIL_AT(error, place, "%s is %s x %s, but a bin is %s x %s%s", name.text,
                   numeral_of_decimal(given->w).text, numeral_of_decimal(given->h).text,
                   numeral_of_decimal(draft->width).text, numeral_of_decimal(draft->height).text,
                   hint);
}

static bool scale_lengths(struct draft *draft, struct instance *instance, struct error *error)
{
    int64_t most = max64(draft->width.places, draft->height.places);
    for (size_t i = 0; i < instance->item_count; i++)
        most = max64(most, max64(draft->items[i].w.places, draft->items[i].h.places));
    const int places = instance->length_places = (int)most;
    bool ok = scale_length(draft, draft->width, places, draft->line, &instance->width, error) &&
              scale_length(draft, draft->height, places, draft->line, &instance->height, error);
    for (size_t i = 0; ok && i < instance->item_count; i++) {
        const struct draft_item *given = &draft->items[i];
        struct label *label = &draft->labels.at[i];
        struct item *item = &instance->items[i];
        *item = (struct item){.copies = label->copies, .min_copies = label->min_copies};
        ok = scale_length(draft, given->w, places, given->line, &item->w, error) &&
             scale_length(draft, given->h, places, given->line, &item->h, error) &&
             check_fit(draft, instance, i, error);
        label->turned = instance->variant.rotate && item->w < item->h;
    }
    return ok;
}

/* No packing holds more copies than this. Items that cannot turn pack no tighter than in a grid. */
static int64_t most_that_fit(const struct instance *instance, const struct item *item)
{
    if (!instance_admits(instance, item))
        return 0;
    if (instance->variant.rotate && item->w != item->h)
        return instance->width * instance->height / (item->w * item->h);
    return (instance->width / item->w) * (instance->height / item->h);
}

static bool limit_copies(struct draft *draft, struct instance *instance, struct error *error)
{
    for (size_t i = 0; draft->unlimited_line != 0 && i < instance->item_count; i++) {
        struct item *item = &instance->items[i];
        if (item->copies > 0)
            continue;
        const int64_t copies = max64(most_that_fit(instance, item), max64(item->min_copies, 1));
        draft->rectangles += copies - 1;
        if (draft->rectangles > MAX_RECTANGLES)
            return FAIL_AT(error, draft_place(draft, draft->items[i].line),
                           "the copies that could fit take the instance past the limit of %d "
                           "rectangles here",
                           MAX_RECTANGLES);
        item->copies = draft->labels.at[i].copies = (uint32_t)copies;
    }
    return true;
}

static bool scale_profits(struct draft *draft, struct instance *instance, struct error *error)
{
    const struct import_options *options = draft->reading->options;
    if (draft->has_rounded_profits && !options->unit_profit)
        source_note(draft->reading->source,
                    "profits with more than %d decimal places are rounded to the nearest, to %s",
                    MAX_PROFIT_PLACES, counted((size_t)options->round_places, "place").text);
    for (size_t i = 0; i < instance->item_count; i++) {
        struct decimal *profit = &draft->items[i].profit;
        const struct item *item = &instance->items[i];
        if (options->unit_profit)
            *profit = (struct decimal){.digits = 1};
        else if (profit->digits < 0)
            *profit = decimal_of(item->w * item->h, 2 * instance->length_places);
        if (profit->places > MAX_PROFIT_PLACES)
            return FAIL_AT(error, draft_place(draft, draft->items[i].line),
                           "the profit %s has too many decimal places (--round N leaves N)",
                           numeral_of_decimal(*profit).text);
        instance->profit_places = (int)max64(instance->profit_places, profit->places);
    }
    int128 total = 0;
    for (size_t i = 0; i < instance->item_count; i++) {
        const int128 profit = decimal_scaled(draft->items[i].profit, instance->profit_places);
        total += profit > MAX_TOTAL_PROFIT ? profit : profit * instance->items[i].copies;
        if (total > MAX_TOTAL_PROFIT)
            return FAIL_AT(error, draft_place(draft, draft->items[i].line),
                           "the total profit passes the limit of %s here",
                           numeral_of(MAX_TOTAL_PROFIT, instance->profit_places).text);
        instance->items[i].profit = (int64_t)profit;
    }
    return true;
}

static bool build(struct draft *draft, struct error *error)
{
    const struct reading *reading = draft->reading;
    const struct phrase own = draft->name.text[0] ? draft->name : source_stem(reading->source);
    const char *name = reading->options->name != NULL ? reading->options->name : own.text;
    struct named_instance *named = batch_add(reading->batch, name, error);
    if (named == NULL) {
        error_locate(error, draft_place(draft, draft->line));
        return false;
    }
    struct instance *instance = &named->instance;
    *instance = (struct instance){
        .problem = draft->problem,
        .variant = draft->variant,
        .items = array_new(draft->labels.count, sizeof *instance->items),
        .item_count = draft->labels.count,
    };
    if (instance->items == NULL)
        return FAIL_MEMORY(error);
    if (!scale_lengths(draft, instance, error) || !limit_copies(draft, instance, error) ||
        (problem_has_profits(draft->problem) && !scale_profits(draft, instance, error)))
        return false;
    /* Sorting needs room of its own, so the draft's goes first. */
    free(draft->items);
    draft->items = NULL;
    named->labels = draft->labels;
    draft->labels = (struct labels){0};
    return named_instance_canonicalise(named, error);
}

bool draft_finish(struct draft *draft, bool ok, struct error *error)
{
    ok = ok && draft_settle(draft, error) && build(draft, error);
    free(draft->items);
    labels_free(&draft->labels);
    return ok;
}
