/* The table is embedded as text. The first search indexes its rows, and only a row that is found
 * is parsed, so a command that imports nothing pays nothing. */
#include "importers/published/literature.h"

#include "core/canonical.h"
#include "core/memory.h"
#include "core/transpose.h"
#include "importers/syntax/number.h"
#include "importers/syntax/table_reader.h"

#include <stdlib.h>
#include <string.h>

#define TABLE "importers/published/values.csv"

__asm__(".pushsection .rodata\n.globl literature_text\nliterature_text:\n.incbin \"" TABLE "\"\n"
        ".byte 0\n.popsection");

enum field {
    HASH,
    COLLECTION,
    NAME,
    PROBLEM,
    ROTATE,
    GUILLOTINE,
    KIND,
    VALUE,
    SOURCE,
};

enum {
    HASH_DIGITS = sizeof(struct hash) - 1
};

/* The start of each row, in the order of the hashes. It lasts as long as the process. */
static const char **rows;
static size_t row_count;

static int by_hash_and_place(const void *a, const void *b)
{
    const char *first = *(const char *const *)a;
    const char *second = *(const char *const *)b;
    const int order = strncmp(first, second, HASH_DIGITS);
    return order != 0 ? order : compare128(first - second, 0);
}

static bool index_rows(struct error *error)
{
    if (rows != NULL)
        return true;
    rows = (const char **)array_new(strlen(literature_text) / HASH_DIGITS + 1, sizeof *rows);
    if (rows == NULL)
        return FAIL_MEMORY(error);
    for (const char *end = strchr(literature_text, '\n'); end != NULL; end = strchr(end + 1, '\n'))
        if (strcspn(end + 1, ",\n") == HASH_DIGITS)
            rows[row_count++] = end + 1;
    qsort((void *)rows, row_count, sizeof *rows, by_hash_and_place);
    return true;
}

static size_t first_row_from(const struct hash *hash)
{
    size_t low = 0;
    for (size_t high = row_count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (strncmp(rows[middle], hash->hex, HASH_DIGITS) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool read_cells(const struct table_reader *reader, int places, struct published_value *value,
                       struct error *error)
{
    const char *figure = table_reader_cell(reader, VALUE);
    const int kind = word_index(reference_kind_names, table_reader_cell(reader, KIND));
    struct decimal number;
    if (!read_number(figure, strlen(figure), "the value", reader->place, &number, error))
        return false;
    if (kind < 0 || number.digits < 0 || number.places > places ||
        decimal_scaled(number, places) > INT64_MAX)
        return FAIL(error, "%s: the row of %.40s has a wrong kind or value", TABLE,
                    table_reader_cell(reader, NAME));
    value->kind = (enum reference_kind)kind;
    value->value = (int64_t)decimal_scaled(number, places);
    phrase_add(&value->name, "%s", table_reader_cell(reader, NAME));
    phrase_add(&value->source, "%s", table_reader_cell(reader, SOURCE));
    return true;
}

static bool read_row(const char *row, int places, struct published_value *value,
                     struct error *error)
{
    struct source source = {.path = TABLE};
    struct table_reader reader;
    text_add(&source.content, row, strcspn(row, "\n"));
    table_reader_open(&reader, &source, ',');
    const bool ok = (!source.content.failed || FAIL_MEMORY(error)) &&
                    table_reader_next(&reader, error) && read_cells(&reader, places, value, error);
    table_reader_close(&reader);
    source_free(&source);
    return ok;
}

static bool add_values(const struct hash *hash, int places, bool is_transposed,
                       struct published_values *values, struct error *error)
{
    for (size_t at = first_row_from(hash); at < row_count && starts_with(rows[at], hash->hex);
         at++) {
        struct published_value *grown =
            array_grow(values->at, &values->capacity, values->count + 1, sizeof *grown);
        if (grown == NULL)
            return FAIL_MEMORY(error);
        values->at = grown;
        grown[values->count] = (struct published_value){.is_transposed = is_transposed};
        if (!read_row(rows[at], places, &grown[values->count], error))
            return false;
        values->count++;
    }
    return true;
}

bool literature_find(const struct instance *instance, struct published_values *values,
                     struct error *error)
{
    const int places = instance_value_places(instance);
    struct hash twin = {""};
    if (!index_rows(error) || !add_values(&instance->hash, places, false, values, error) ||
        (instance->item_count <= MOST_TRANSPOSED_TYPES && !transposed_hash(instance, &twin, error)))
        return false;
    return twin.hex[0] == '\0' || strcmp(twin.hex, instance->hash.hex) == 0 ||
           add_values(&twin, places, true, values, error);
}

bool literature_knows_items(struct instance *instance, bool *is_known, struct error *error)
{
    /* Rotation comes last, as it forgets which way the items stood. */
    static const struct variant variants[] = {
        {0}, {.guillotine = true}, {.rotate = true}, {.rotate = true, .guillotine = true}};
    struct published_values values = {0};
    bool ok = true;
    for (size_t i = 0; ok && values.count == 0 && i < COUNT_OF(variants); i++) {
        instance->variant = variants[i];
        ok = instance_canonicalise(instance, NULL, error) &&
             literature_find(instance, &values, error);
    }
    *is_known = values.count > 0;
    free(values.at);
    return ok;
}
