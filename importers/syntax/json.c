#include "importers/syntax/json.h"

#include "core/instance.h"
#include "importers/syntax/columns.h"
#include "importers/syntax/number.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* A position in the text, with its line. */
struct cursor {
    const char *at;
    size_t line;
};

static void advance(struct cursor *cursor, size_t length)
{
    for (; length > 0; length--)
        cursor->line += *cursor->at++ == '\n';
}

static void skip_space(struct cursor *cursor)
{
    advance(cursor, strspn(cursor->at, " \t\n"));
}

static bool take(struct cursor *cursor, char mark)
{
    const bool found = *cursor->at == mark;
    advance(cursor, found);
    skip_space(cursor);
    return found;
}

bool looks_like_json(const struct source *source)
{
    struct cursor cursor = {text_string(&source->content), 1};
    skip_space(&cursor);
    (void)take(&cursor, '[');
    return *cursor.at == '{';
}

static bool spells(const char *text, struct decimal number)
{
    struct decimal read;
    return decimal_parse(text, strlen(text), &read) == DECIMAL_OK && decimal_equal(read, number);
}

/* Whether Jansson's double gives back this number of the file. A program that prints doubles to 17
 * digits means 0.1 by 0.10000000000000001, which as it stands no instance could hold. */
static bool survives_as_double(const char *token, size_t length)
{
    if (length <= DBL_DIG && strspn(token, "0123456789-.") == length)
        return true;
    const double real = strtod(token, NULL);
    struct decimal stated;
    if (decimal_parse(token, length, &stated) != DECIMAL_OK)
        return false;
    struct numeral printed = numeral_of_real(real);
    if (stated.places > MAX_LENGTH_PLACES && !spells(printed.text, stated))
        (void)snprintf(printed.text, sizeof printed.text, "%.17g", real);
    return spells(printed.text, stated);
}

/* Copies valid JSON, with quotation marks around each real that a double would change; a number in
 * a string is read exactly. Adds nothing if there is no such real. */
static void quote_long_reals(const char *at, const char *end, struct text *quoted)
{
    const char *copied = at;
    while (at < end) {
        if (*at == '"') {
            for (at++; *at != '"'; at++)
                at += *at == '\\';
        }
        const bool is_number = *at == '-' || (*at >= '0' && *at <= '9');
        const size_t length = is_number ? strspn(at, "0123456789+-.eE") : 1;
        if (is_number && strspn(at, "0123456789-") < length && !survives_as_double(at, length)) {
            text_add(quoted, copied, (size_t)(at - copied));
            text_format(quoted, "\"%.*s\"", (int)length, at);
            copied = at + length;
        }
        at += length;
    }
    if (quoted->length > 0)
        text_add(quoted, copied, (size_t)(end - copied));
}

/* Frees the document's root on a failure. */
static bool keep_reals_exact(struct document *document, const char *end, struct error *error)
{
    struct text quoted = {0};
    quote_long_reals(document->text, end, &quoted);
    if (quoted.length > 0 || quoted.failed) {
        json_decref(document->root);
        document->root = quoted.failed ? NULL : json_loadb(quoted.chars, quoted.length, 0, NULL);
    }
    text_free(&quoted);
    return document->root != NULL || FAIL_MEMORY(error);
}

static bool load(const struct source *source, struct cursor *cursor, struct document *document,
                 struct error *error)
{
    *document = (struct document){.text = cursor->at, .place = {source->path, cursor->line}};
    if (*cursor->at != '{')
        return FAIL_AT(error, document->place, "not valid JSON: expected an object's \"{\"");
    const size_t left = source->content.length - (size_t)(cursor->at - source->content.chars);
    json_error_t fault;
    document->root =
        json_loadb(cursor->at, left, JSON_DISABLE_EOF_CHECK | JSON_REJECT_DUPLICATES, &fault);
    if (document->root == NULL) {
        document->place.line += fault.line > 1 ? (size_t)fault.line - 1 : 0;
        return FAIL_AT(error, document->place, "not valid JSON: %s", fault.text);
    }
    advance(cursor, (size_t)fault.position);
    const char *end = cursor->at;
    skip_space(cursor);
    return keep_reals_exact(document, end, error);
}

bool documents_each(const struct source *source, document_reader *reader, const void *context,
                    struct error *error)
{
    struct cursor cursor = {text_string(&source->content), 1};
    skip_space(&cursor);
    const bool is_array = take(&cursor, '[');
    bool more = true;
    for (size_t number = 1; more; number++) {
        struct document document;
        if (!load(source, &cursor, &document, error))
            return false;
        more = is_array ? take(&cursor, ',') : *cursor.at != '\0';
        document.number = number;
        document.is_alone = number == 1 && !more && !ends_with(source->file_name, ".jsonl");
        const bool ok = reader(context, &document, error);
        json_decref(document.root);
        if (!ok)
            return false;
    }
    return !is_array || (take(&cursor, ']') && *cursor.at == '\0') ||
           FAIL(error, "%s:%zu: not valid JSON: expected the array's end", source->path,
                cursor.line);
}

/* Jansson keeps no positions, so lines are found by a second look at text that it has accepted.
 * This passes one token, or a whole object or array. */
static void skip_value(struct cursor *cursor)
{
    int depth = 0;
    do {
        const char *at = cursor->at;
        if (*at == '"') {
            for (at++; *at != '"'; at++)
                at += *at == '\\';
        }
        depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
        advance(cursor, (size_t)(at - cursor->at) + 1);
    } while (depth > 0);
    skip_space(cursor);
}

/* Moves into the array of that key. Fails only if the key is written with escapes. */
static bool enter_array(struct cursor *cursor, const char *key)
{
    (void)take(cursor, '{');
    while (*cursor->at != '}') {
        const bool matches = *cursor->at == '"' && starts_with(cursor->at + 1, key) &&
                             cursor->at[1 + strlen(key)] == '"';
        skip_value(cursor);
        if (matches && take(cursor, ':'))
            return take(cursor, '[');
    }
    return false;
}

bool document_each_in(const struct document *document, const char *key, element_reader *reader,
                      void *context, struct error *error)
{
    const json_t *array = json_object_get(document->root, key);
    if (!json_is_array(array))
        return FAIL_AT(error, document->place, "\"%s\" must be there, as an array", key);
    struct cursor cursor = {document->text, document->place.line};
    const bool located = enter_array(&cursor, key);
    for (size_t i = 0; i < json_array_size(array); i++) {
        const struct place place = {document->place.file,
                                    located ? cursor.line : document->place.line};
        json_t *element = json_array_get(array, i);
        if (!json_is_object(element))
            return FAIL_AT(error, place, "entry %zu of \"%s\" is not an object", i + 1, key);
        if (!reader(context, element, place, error)) {
            const size_t used = strlen(error->message);
            (void)snprintf(error->message + used, sizeof error->message - used,
                           " (entry %zu of \"%s\")", i + 1, key);
            return false;
        }
        if (located) {
            skip_value(&cursor);
            (void)take(&cursor, ',');
        }
    }
    return true;
}

bool document_name(const struct document *document, const struct source *source, const char *key,
                   struct phrase *name, struct error *error)
{
    const json_t *value = json_object_get(document->root, key);
    struct numeral room;
    const char *given = json_label(value, &room);
    if (given != NULL)
        phrase_add(name, "%s", given);
    else if (json_is_given(value))
        return FAIL_AT(error, document->place, "\"%s\" must be a string", key);
    if (name->text[0] == '\0' && !document->is_alone)
        phrase_add(name, "%s_%zu", source_stem(source).text, document->number);
    return true;
}

bool json_check_keys(json_t *object, const char *const *keys, struct place place,
                     struct error *error)
{
    for (void *at = json_object_iter(object); at != NULL; at = json_object_iter_next(object, at)) {
        const json_t *value = json_object_iter_value(at);
        const bool is_empty =
            json_is_null(value) || (json_is_array(value) && json_array_size(value) == 0);
        struct suggestion suggestion = {.typed = json_object_iter_key(at)};
        if (is_empty || word_index(keys, suggestion.typed) >= 0 || heads_a_remark(suggestion.typed))
            continue;
        for (size_t i = 0; keys[i] != NULL; i++)
            suggestion_offer(&suggestion, keys[i]);
        return FAIL_AT(error, place, "what \"%.60s\" says cannot be expressed%s", suggestion.typed,
                       suggestion_phrase(&suggestion).text);
    }
    return true;
}

/* A real's shortest spelling is the one in the file: any other has been made a string. */
const char *json_label(const json_t *value, struct numeral *room)
{
    if (json_is_integer(value))
        *room = numeral_of(json_integer_value(value), 0);
    else if (json_is_real(value))
        *room = numeral_of_real(json_real_value(value));
    else
        return json_string_value(value);
    return room->text;
}

bool json_read_number(const json_t *value, const char *what, struct place place,
                      struct decimal *number, struct error *error)
{
    if (!json_is_given(value))
        return true;
    struct numeral room;
    const char *text = json_label(value, &room);
    return text != NULL ? read_number(text, strlen(text), what, place, number, error)
                        : FAIL_AT(error, place, "%s must be a number", what);
}

bool json_read_flag(const json_t *value, const char *what, struct place place, bool *flag,
                    struct error *error)
{
    const json_int_t integer = json_is_integer(value) ? json_integer_value(value) : -1;
    if (json_is_boolean(value) || integer == 0 || integer == 1)
        *flag = json_is_true(value) || integer == 1;
    else if (json_is_given(value))
        return FAIL_AT(error, place, "%s must be true or false", what);
    return true;
}

void json_put_number(struct text *out, int64_t scaled, int places)
{
    const struct decimal number = decimal_of(scaled, places);
    const char *mark = number.places > 0 && number.digits >= power_of_ten(15) ? "\"" : "";
    text_format(out, "%s%s%s", mark, numeral_of_decimal(number).text, mark);
}
