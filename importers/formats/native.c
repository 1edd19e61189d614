/* packdb's own JSON. A key that it does not know may be a misspelt one, so it is refused. */
#include "core/quote.h"
#include "importers/formats/format.h"
#include "importers/formats/selection_json.h"
#include "importers/syntax/json.h"

#include <string.h>

static bool read_turning(const json_t *value, const char *key, enum column column,
                         struct place place, struct row *row, struct error *error)
{
    bool yes = false;
    if (!json_read_flag(value, key, place, &yes, error))
        return false;
    row->turning = yes == (column == COLUMN_MAY_TURN) ? TURNING_FREE : TURNING_LOCKED;
    return true;
}

static enum column column_of_key(const char *key)
{
    for (int column = 0; column < ITEM_NUMBERS; column++)
        if (strcmp(key, item_number_names[column]) == 0)
            return (enum column)column;
    const struct heading heading = heading_of(key);
    return strcmp(key, "id") == 0 ? COLUMN_LABEL : column_headed(&heading);
}

static bool read_key(const char *key, const json_t *value, struct place place, struct row *row,
                     struct numeral *label_room, struct error *error)
{
    const enum column column = column_of_key(key);
    if (column == COLUMN_SKIP || !json_is_given(value))
        return true;
    if (column == COLUMN_MAY_TURN || column == COLUMN_MAY_NOT_TURN)
        return read_turning(value, key, column, place, row, error);
    if (column == COLUMN_LABEL || column == COLUMN_ID) {
        if (row->label == NULL || strcmp(key, "id") == 0)
            row->label = json_label(value, label_room);
        return row->label != NULL || FAIL_AT(error, place, "%s must be a string or a number", key);
    }
    if ((int)column >= ITEM_NUMBERS)
        return FAIL_AT(error, place,
                       "an item's \"%.60s\" cannot be expressed; it may have id, w, h, copies, "
                       "min_copies and profit",
                       key);
    if (row->given[column])
        return FAIL_AT(error, place, "the item has %s twice", item_number_names[column]);
    row->given[column] = true;
    return json_read_number(value, key, place, &row->number[column], error);
}

static void note_nulls(const struct draft *draft, json_t *item)
{
    for (void *at = json_object_iter(item); at != NULL; at = json_object_iter_next(item, at)) {
        if (!json_is_null(json_object_iter_value(at)))
            continue;
        const enum column column = column_of_key(json_object_iter_key(at));
        if (column == COLUMN_PROFIT && !draft_ignores_profits(draft))
            source_note(draft->reading->source, "a null profit counts as the item's area");
        if (column == COLUMN_COPIES)
            source_note(draft->reading->source, "a null for the copies counts as 1");
    }
}

static bool read_item(void *draft, json_t *item, struct place place, struct error *error)
{
    struct row row = {.line = place.line};
    struct numeral label_room;
    for (void *at = json_object_iter(item); at != NULL; at = json_object_iter_next(item, at))
        if (!read_key(json_object_iter_key(at), json_object_iter_value(at), place, &row,
                      &label_room, error))
            return false;
    note_nulls(draft, item);
    return draft_add(draft, &row, error);
}

static bool read_problem(const struct document *document, struct draft *draft, struct error *error)
{
    const json_t *value = json_object_get(document->root, "problem");
    draft->has_problem = json_is_given(value);
    if (!draft->has_problem)
        return true;
    if (!problem_parse(json_is_string(value) ? json_string_value(value) : "", &draft->problem,
                       error)) {
        error_locate(error, document->place);
        return false;
    }
    return true;
}

static bool read_document(const void *context, const struct document *document, struct error *error)
{
    static const char *const keys[] = {"problem",    "name",  "width",       "height",  "rotate",
                                       "guillotine", "items", "description", "$schema", NULL};
    const struct reading *reading = context;
    const struct place place = document->place;
    json_t *root = document->root;
    struct draft draft = {.reading = reading, .line = place.line};
    if (!read_problem(document, &draft, error))
        return false;
    const enum problem problem =
        reading->options->has_problem ? reading->options->problem : draft.problem;
    if (!problem_has_container(problem))
        return read_selection_document(reading, document, problem, error);
    const bool ok =
        json_check_keys(root, keys, place, error) &&
        document_name(document, reading->source, "name", &draft.name, error) &&
        json_read_number(json_object_get(root, "width"), "width", place, &draft.width, error) &&
        json_read_number(json_object_get(root, "height"), "height", place, &draft.height, error) &&
        json_read_flag(json_object_get(root, "rotate"), "rotate", place, &draft.variant.rotate,
                       error) &&
        json_read_flag(json_object_get(root, "guillotine"), "guillotine", place,
                       &draft.variant.guillotine, error) &&
        document_each_in(document, "items", read_item, &draft, error);
    return draft_finish(&draft, ok, error);
}

static bool detect(const struct reading *reading)
{
    return looks_like_json(reading->source);
}

static bool read_file(const struct reading *reading, struct error *error)
{
    return documents_each(reading->source, read_document, reading, error);
}

static void write_item(const struct instance *instance, struct listed_item item, struct text *out)
{
    text_put(out, "{");
    if (item.label != NULL) {
        text_put(out, "\"id\": ");
        quote_json(out, item.label);
        text_put(out, ", ");
    }
    text_format(out, "\"w\": %s, \"h\": %s", numeral_of(item.w, instance->length_places).text,
                numeral_of(item.h, instance->length_places).text);
    if (item.copies > 1)
        text_format(out, ", \"copies\": %u", item.copies);
    if (problem_has_profits(instance->problem)) {
        if (item.min_copies > 0)
            text_format(out, ", \"min_copies\": %u", item.min_copies);
        text_put(out, ", \"profit\": ");
        json_put_number(out, item.profit, instance->profit_places);
    }
    text_put(out, "}");
}

static void write_spaced(const struct named_instance *named, const char *space, struct text *out)
{
    const struct instance *instance = &named->instance;
    text_format(out, "{\"problem\": \"%s\", \"name\": ", problem_names[instance->problem]);
    quote_json(out, named->name);
    if (!problem_has_container(instance->problem)) {
        write_selection_members(named, space, out);
        return;
    }
    text_format(out, ", \"width\": %s", numeral_of(instance->width, instance->length_places).text);
    if (instance->problem != PROBLEM_STRIP)
        text_format(out, ", \"height\": %s",
                    numeral_of(instance->height, instance->length_places).text);
    text_format(out, ", \"rotate\": %s, \"guillotine\": %s, \"items\": [",
                instance->variant.rotate ? "true" : "false",
                instance->variant.guillotine ? "true" : "false");
    for (size_t i = 0; i < listed_count(named); i++) {
        text_format(out, "%s%s", i > 0 ? "," : "", space);
        write_item(instance, listed_item(named, i), out);
    }
    text_put(out, "]}\n");
}

static void write_lines(const struct named_instance *named, struct text *out)
{
    write_spaced(named, "\n  ", out);
}

static void write_one_line(const struct named_instance *named, struct text *out)
{
    write_spaced(named, "", out);
}

const struct format format_json = {
    .name = "json",
    .other_names = " native ",
    .summary = "packdb's own JSON",
    .detect = detect,
    .read = read_file,
    .files = {{".json", write_lines}},
    .holds_problem = true,
    .holds_selections = true,
    .holds = {.rotate = true, .guillotine = true},
};

const struct format format_jsonl = {
    .name = "jsonl",
    .summary = "The same, with one instance a line",
    .read = read_file,
    .files = {{".jsonl", write_one_line}},
    .holds_problem = true,
    .holds_selections = true,
    .holds = {.rotate = true, .guillotine = true},
};
