#include "importers/formats/selection_json.h"

#include "core/quote.h"
#include "importers/draft/selection_table.h"

static void note_if_null(const struct selection_draft *selection, enum attribute attribute,
                         const json_t *value)
{
    if (attribute == ATTRIBUTE_PROFIT && json_is_null(value))
        source_note(selection->reading->source, "a null profit counts as the item's area");
}

static bool read_row(struct selection_draft *selection, json_t *object, struct place place,
                     struct selection_row *row, struct numeral room[2], struct error *error)
{
    for (void *at = json_object_iter(object); at != NULL; at = json_object_iter_next(object, at)) {
        const char *key = json_object_iter_key(at);
        const json_t *value = json_object_iter_value(at);
        const enum attribute attribute = attribute_headed(key);
        note_if_null(selection, attribute, value);
        if (attribute == ATTRIBUTE_REMARK || !json_is_given(value))
            continue;
        if (attribute == ATTRIBUTE_BAG || attribute == ATTRIBUTE_LABEL) {
            const char **text = attribute == ATTRIBUTE_BAG ? &row->bag : &row->label;
            if (attribute == ATTRIBUTE_BAG && row->bag != NULL)
                return FAIL_AT(error, place, "\"%.60s\" gives a second bag", key);
            if (*text == NULL &&
                (*text = json_label(value, &room[attribute == ATTRIBUTE_BAG])) == NULL)
                return FAIL_AT(error, place, "%s must be a string or a number", key);
            continue;
        }
        if (attribute >= ATTRIBUTE_COUNT)
            return FAIL_AT(error, place,
                           "\"%.60s\" cannot be expressed; an item may have id, x, y, w, h (a task "
                           "start, end, duration, demand), copies, profit and bag",
                           key);
        if (row->given[attribute])
            return FAIL_AT(error, place, "\"%.60s\" says again what another key has said", key);
        row->given[attribute] = true;
        if (!selection_check_unit(selection, attribute, key, place, error) ||
            !json_read_number(value, key, place, &row->number[attribute], error))
            return false;
    }
    return true;
}

static bool read_element(struct selection_draft *selection, json_t *object, struct place place,
                         bool is_step, struct error *error)
{
    struct selection_row row = {0};
    struct numeral room[2];
    if (!read_row(selection, object, place, &row, room, error))
        return false;
    if (is_step != row.given[ATTRIBUTE_CAPACITY] || (is_step && row.given[ATTRIBUTE_H]))
        return FAIL_AT(error, place, "%s",
                       is_step ? "a step has a start, an end and a capacity"
                               : "an item has no capacity");
    return selection_add(selection, row, place, error);
}

static bool read_item(void *selection, json_t *object, struct place place, struct error *error)
{
    return read_element(selection, object, place, false, error);
}

static bool read_step(void *selection, json_t *object, struct place place, struct error *error)
{
    return read_element(selection, object, place, true, error);
}

bool read_selection_document(const struct reading *reading, const struct document *document,
                             enum problem problem, struct error *error)
{
    static const char *const keys[] = {"problem",     "name",    "capacity", "items",
                                       "description", "$schema", NULL};
    const json_t *capacity = json_object_get(document->root, "capacity");
    struct selection_draft selection = {
        .reading = reading, .line = document->place.line, .problem = problem};
    const bool ok = json_check_keys(document->root, keys, document->place, error) &&
                    document_name(document, reading->source, "name", &selection.name, error) &&
                    (json_is_array(capacity)
                         ? document_each_in(document, "capacity", read_step, &selection, error)
                         : json_read_number(capacity, "capacity", document->place,
                                            &selection.capacity, error)) &&
                    document_each_in(document, "items", read_item, &selection, error) &&
                    selection_read_profile(&selection, error);
    return selection_finish(&selection, ok, error);
}

static void write_item(const struct instance *instance, struct listed_item listed, struct text *out)
{
    const struct item *item = &instance->items[listed.item];
    const int places = instance->length_places;
    text_put(out, "{");
    if (listed.label != NULL) {
        text_put(out, "\"id\": ");
        quote_json(out, listed.label);
        text_put(out, ", ");
    }
    if (instance->problem == PROBLEM_MWISR)
        text_format(out, "\"x\": %s, \"y\": %s, \"w\": %s, \"h\": %s",
                    numeral_of(item->x, places).text, numeral_of(item->y, places).text,
                    numeral_of(item->w, places).text, numeral_of(item->h, places).text);
    else
        text_format(out, "\"start\": %s, \"end\": %s, \"demand\": %s",
                    numeral_of(item->x, places).text, numeral_of(item->x + item->w, places).text,
                    numeral_of(item->h, places).text);
    if (listed.copies > 1)
        text_format(out, ", \"copies\": %u", listed.copies);
    if (item->bag != 0)
        text_format(out, ", \"bag\": %u", item->bag);
    text_put(out, ", \"profit\": ");
    json_put_number(out, item->profit, instance->profit_places);
    text_put(out, "}");
}

void write_selection_members(const struct named_instance *named, const char *space,
                             struct text *out)
{
    const struct instance *instance = &named->instance;
    const int places = instance->length_places;
    for (size_t i = 0; i < instance->step_count; i++) {
        const struct capacity_step *step = &instance->profile[i];
        text_format(out, "%s%s{\"start\": %s, \"end\": %s, \"capacity\": %s}%s",
                    i == 0 ? ", \"capacity\": [" : ",", space, numeral_of(step->x, places).text,
                    numeral_of(step->x + step->w, places).text,
                    numeral_of(step->capacity, places).text,
                    i + 1 == instance->step_count ? "]" : "");
    }
    text_put(out, ", \"items\": [");
    for (size_t i = 0; i < listed_count(named); i++) {
        text_format(out, "%s%s", i > 0 ? "," : "", space);
        write_item(instance, listed_item(named, i), out);
    }
    text_put(out, "]}\n");
}
