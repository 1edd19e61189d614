#include "importers/syntax/xlsx.h"

#include "importers/syntax/xlsx_index.h"

#include <stdlib.h>
#include <string.h>

struct address {
    size_t row, column;
};

struct merged_range {
    struct address first, last;
};

enum value_type {
    TYPE_NUMBER,
    TYPE_SHARED,
    TYPE_BOOLEAN,
    TYPE_ERROR,
    TYPE_DATE,
    TYPE_FORMULA_TEXT,
    TYPE_INLINE,
};

struct sheet_reading {
    struct worksheets *worksheets;
    const struct xlsx_index *index;
    struct merged_range *ranges;
    size_t range_count, range_capacity;

    size_t next_row, next_column;
    struct worksheet_cell cell;
    enum value_type type;
    struct display display;
    bool in_cell, in_value, has_value, has_formula;
    struct rich_text rich;
    struct text value, number;
};

/* Reads the "C14" at the start of a text. */
static bool take_address(const char **at, struct address *address)
{
    const size_t letters = strspn(*at, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    const size_t digits = strspn(*at + letters, "0123456789");
    if (letters < 1 || letters > 3 || digits < 1 || digits > 9 || (*at)[letters] == '0')
        return false;
    size_t column = 0;
    for (size_t i = 0; i < letters; i++)
        column = column * 26 + (size_t)((*at)[i] - 'A' + 1);
    *address = (struct address){strtoul(*at + letters, NULL, 10) - 1, column - 1};
    *at += letters + digits;
    return true;
}

static int by_address(const void *left, const void *right)
{
    const struct address *a = left;
    const struct address *b = right;
    if (a->row != b->row)
        return a->row < b->row ? -1 : 1;
    return (a->column > b->column) - (a->column < b->column);
}

static struct place place_of_row(const struct sheet_reading *reading)
{
    return worksheets_place(reading->worksheets, reading->cell.row);
}

static bool fail_as_damaged(const struct sheet_reading *reading, const char *what, const char *text,
                            struct error *error)
{
    return FAIL_AT(error, place_of_row(reading),
                   "the workbook is damaged: there is no %s \"%.40s\"", what, text);
}

static bool open_for_ranges(void *context, const char *tag, const char **attributes,
                            struct error *error)
{
    struct sheet_reading *reading = context;
    if (strcmp(tag, "mergeCell") != 0)
        return true;
    const char *at = xml_attribute(attributes, "ref");
    struct merged_range range;
    if (!take_address(&at, &range.first) || *at++ != ':' || !take_address(&at, &range.last) ||
        range.last.row < range.first.row || range.last.column < range.first.column)
        return true;
    if (!xml_parts_charge(reading->worksheets->parts, sizeof range, error)) {
        error_locate(error, worksheets_place(reading->worksheets, range.first.row));
        return false;
    }
    struct merged_range *grown = array_grow(reading->ranges, &reading->range_capacity,
                                            reading->range_count + 1, sizeof range);
    if (grown == NULL)
        return FAIL_MEMORY(error);
    reading->ranges = grown;
    grown[reading->range_count++] = range;
    return true;
}

/* The merged ranges are listed after the cells, so they take a pass of their own. */
static bool read_ranges(struct sheet_reading *reading, const struct xml_part *part,
                        struct error *error)
{
    static const struct xml_handlers handlers = {.open = open_for_ranges};
    if (strstr(text_string(&part->bytes), "mergeCell") == NULL)
        return true;
    if (!xml_parts_read(reading->worksheets->parts, part->name.chars, &handlers, reading, error))
        return false;
    if (reading->range_count > 0)
        qsort(reading->ranges, reading->range_count, sizeof *reading->ranges, by_address);
    return true;
}

static bool open_row(struct sheet_reading *reading, const char **attributes, struct error *error)
{
    const char *given = xml_attribute(attributes, "r");
    int64_t number = (int64_t)reading->next_row + 1;
    if (given[0] != '\0' && !whole_parse(given, 1, INT32_MAX, &number))
        return fail_as_damaged(reading, "row", given, error);
    reading->cell.row = (size_t)number - 1;
    reading->cell.is_hidden = xml_flag(attributes, "hidden");
    reading->next_row = (size_t)number;
    reading->next_column = 0;
    return true;
}

static bool open_cell(struct sheet_reading *reading, const char **attributes, struct error *error)
{
    static const char *const types[] = {"n", "s", "b", "e", "d", "str", "inlineStr", NULL};
    const char *given = xml_attribute(attributes, "r");
    const char *type = xml_attribute(attributes, "t");
    const int known = type[0] != '\0' ? word_index(types, type) : TYPE_NUMBER;
    struct address address = {reading->cell.row, reading->next_column};
    if (given[0] != '\0' && !take_address(&(const char *){given}, &address))
        return fail_as_damaged(reading, "cell", given, error);
    if (known < 0)
        return fail_as_damaged(reading, "type of cell", type, error);
    const struct xlsx_index *index = reading->index;
    int64_t style = 0;
    (void)whole_parse(xml_attribute(attributes, "s"), 0, INT32_MAX, &style);
    reading->display =
        (size_t)style < index->style_count ? index->styles[style] : display_of_builtin(0);
    reading->type = (enum value_type)known;
    reading->cell.row = address.row;
    reading->cell.column = address.column;
    reading->next_column = address.column + 1;
    reading->has_value = reading->has_formula = false;
    reading->in_cell = true;
    reading->value.length = 0;
    return true;
}

static bool on_open(void *context, const char *tag, const char **attributes, struct error *error)
{
    struct sheet_reading *reading = context;
    if (!reading->in_cell && strcmp(tag, "c") == 0)
        return open_cell(reading, attributes, error);
    if (!reading->in_cell)
        return strcmp(tag, "row") != 0 || open_row(reading, attributes, error);
    reading->in_value = strcmp(tag, "v") == 0;
    reading->has_value |= reading->in_value || strcmp(tag, "is") == 0;
    reading->has_formula |= strcmp(tag, "f") == 0;
    rich_text_follow(&reading->rich, tag, true);
    return true;
}

static bool on_text(void *context, const char *chars, size_t length, struct error *error)
{
    struct sheet_reading *reading = context;
    return (!reading->in_value && !reading->rich.in_text) ||
           cell_text_add(&reading->value, chars, length, place_of_row(reading), error);
}

/* Libraries that write formulas cannot work them out, and leave no value or a 0. */
static bool is_uncalculated(const struct sheet_reading *reading, const char *value)
{
    if (!reading->has_formula || !reading->has_value || reading->type != TYPE_NUMBER)
        return reading->has_formula && !reading->has_value;
    return value[0] == '\0' || (reading->index->awaits_calculation && strcmp(value, "0") == 0);
}

/* Sets the cell's kind and text. */
static bool interpret(struct sheet_reading *reading, struct error *error)
{
    struct worksheet_cell *cell = &reading->cell;
    const struct xlsx_index *index = reading->index;
    text_put(&reading->value, "");
    xlsx_unescape(&reading->value);
    const char *value = cell->text = text_string(&reading->value);
    cell->kind = reading->type == TYPE_ERROR ? KIND_ERROR : KIND_TEXT;
    int64_t string = 0;
    if (is_uncalculated(reading, value)) {
        cell->kind = KIND_UNCALCULATED;
        cell->text = "a formula";
    } else if (value[0] != '\0' && reading->type == TYPE_SHARED) {
        if (!whole_parse(value, 0, (int64_t)index->string_count - 1, &string))
            return fail_as_damaged(reading, "shared string", value, error);
        cell->text = index->strings.chars + index->string_starts[string];
    } else if (value[0] != '\0' && reading->type == TYPE_BOOLEAN) {
        cell->text = strcmp(value, "0") == 0 || strcmp(value, "false") == 0 ? "FALSE" : "TRUE";
    } else if (value[0] != '\0' && (reading->type == TYPE_NUMBER || reading->type == TYPE_DATE)) {
        reading->display.is_date |= reading->type == TYPE_DATE;
        reading->number.length = 0;
        cell->kind = shown_number_put(&reading->number, value, reading->display);
        cell->text = text_string(&reading->number);
    }
    return (!reading->value.failed && !reading->number.failed) || FAIL_MEMORY(error);
}

static bool on_close(void *context, const char *tag, struct error *error)
{
    struct sheet_reading *reading = context;
    struct worksheet_cell *cell = &reading->cell;
    reading->in_value = false;
    rich_text_follow(&reading->rich, tag, false);
    if (!reading->in_cell || strcmp(tag, "c") != 0)
        return true;
    reading->in_cell = false;
    const struct merged_range *range =
        reading->range_count == 0
            ? NULL
            : bsearch(&(struct address){cell->row, cell->column}, reading->ranges,
                      reading->range_count, sizeof *range, by_address);
    cell->more_rows = range != NULL ? range->last.row - cell->row : 0;
    cell->more_columns = range != NULL ? range->last.column - cell->column : 0;
    return interpret(reading, error) && worksheets_put(reading->worksheets, cell, error);
}

static bool read_sheet(struct worksheets *worksheets, const struct xlsx_index *index,
                       const struct xlsx_sheet *sheet, struct error *error)
{
    static const struct xml_handlers handlers = {on_open, on_close, on_text};
    struct xml_parts *parts = worksheets->parts;
    bool is_wanted = false;
    if (!worksheets_begin(worksheets, sheet->name, sheet->is_hidden, &is_wanted, error))
        return false;
    if (!is_wanted || (sheet->is_related && sheet->part == NULL))
        return true;
    struct xml_part *part = sheet->part != NULL ? xml_parts_find(parts, sheet->part) : NULL;
    if (part == NULL || part->is_spent)
        return FAIL(error, "%s: the workbook is damaged: it lacks the worksheet \"%.60s\"",
                    parts->path, sheet->name);
    part->is_spent = true;
    struct sheet_reading reading = {.worksheets = worksheets, .index = index};
    const bool ok = read_ranges(&reading, part, error) &&
                    xml_parts_read(parts, sheet->part, &handlers, &reading, error) &&
                    worksheets_end(worksheets, error);
    free(reading.ranges);
    text_free(&reading.value);
    text_free(&reading.number);
    return ok;
}

bool xlsx_read(struct worksheets *worksheets, struct error *error)
{
    struct xlsx_index index;
    bool ok = xlsx_index_read(worksheets->parts, &index, error);
    for (size_t i = 0; ok && i < index.sheet_count; i++)
        ok = read_sheet(worksheets, &index, &index.sheets[i], error);
    xlsx_index_free(&index);
    return ok;
}
