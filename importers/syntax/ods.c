#include "importers/syntax/ods.h"

#include "core/memory.h"
#include "importers/syntax/shown_number.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_HIDING_STYLES = 1 << 16 /* bytes of their names */
};

/* A cell that is not empty, which stands so many times in a row. */
struct cell_run {
    struct worksheet_cell cell;
    size_t times;
    size_t start; /* of its text */
};

struct ods_reading {
    struct worksheets *worksheets;
    struct phrase style;
    struct text hiding_styles; /* of worksheets, each between line feeds */
    size_t ignored_depth;      /* inside an element that is passed over */
    bool in_table, in_cell;

    size_t row, row_times, column;
    bool is_hidden;
    struct cell_run *runs;
    size_t run_count, run_capacity;
    struct text row_text;

    struct cell_run run;
    size_t paragraph_depth;
    bool has_formula, has_value;
    struct numeral value;
    struct text shown;
};

static struct place place_of_row(const struct ods_reading *reading)
{
    return worksheets_place(reading->worksheets, reading->row);
}

static bool read_count(const struct ods_reading *reading, const char **attributes, const char *name,
                       size_t *count, struct error *error)
{
    const char *given = xml_attribute(attributes, name);
    int64_t number = 1;
    const bool ok = given[0] == '\0' || whole_parse(given, 1, INT32_MAX, &number);
    *count = (size_t)number;
    return ok || FAIL_AT(error, place_of_row(reading), "%s is \"%.40s\"; the limit is 1 to %d",
                         name, given, INT32_MAX);
}

static struct phrase style_key(const char *name)
{
    struct phrase key = {""};
    phrase_add(&key, "\n%.100s\n", name);
    return key;
}

static bool open_outside_table(struct ods_reading *reading, const char *tag,
                               const char **attributes, struct error *error)
{
    if (strcmp(tag, "style") == 0)
        reading->style = style_key(xml_attribute(attributes, "name"));
    if (strcmp(tag, "table-properties") == 0 &&
        strcmp(xml_attribute(attributes, "display"), "false") == 0 &&
        reading->hiding_styles.length < MOST_HIDING_STYLES)
        text_put(&reading->hiding_styles, reading->style.text);
    /* The tables that links to other programs keep are no worksheets. */
    reading->ignored_depth = strcmp(tag, "dde-links") == 0;
    if (strcmp(tag, "table") != 0)
        return !reading->hiding_styles.failed || FAIL_MEMORY(error);
    const bool is_hidden = strstr(text_string(&reading->hiding_styles),
                                  style_key(xml_attribute(attributes, "style-name")).text) != NULL;
    const bool ok = worksheets_begin(reading->worksheets, xml_attribute(attributes, "name"),
                                     is_hidden, &reading->in_table, error);
    reading->ignored_depth = !reading->in_table;
    reading->row = 0;
    return ok;
}

/* LibreOffice marks an error by a second value-type, under a prefix of its own. */
static bool is_marked_as_error(const char **attributes)
{
    for (; *attributes != NULL; attributes += 2)
        if (strcmp(attributes[1], "error") == 0 && ends_with(attributes[0], ":value-type"))
            return true;
    return false;
}

static bool open_cell(struct ods_reading *reading, const char **attributes, struct error *error)
{
    struct worksheet_cell *cell = &reading->run.cell;
    const char *type = xml_attribute(attributes, "value-type");
    const char *value = xml_attribute(attributes, "value");
    *cell = (struct worksheet_cell){.column = reading->column, .is_hidden = reading->is_hidden};
    if (!read_count(reading, attributes, "number-columns-repeated", &reading->run.times, error) ||
        !read_count(reading, attributes, "number-rows-spanned", &cell->more_rows, error) ||
        !read_count(reading, attributes, "number-columns-spanned", &cell->more_columns, error))
        return false;
    cell->more_rows--;
    cell->more_columns--;
    reading->column += reading->run.times;
    reading->has_formula = xml_attribute(attributes, "formula")[0] != '\0';
    reading->has_value = type[0] != '\0';
    reading->shown.length = 0;
    reading->value = (struct numeral){""};
    cell->kind = KIND_TEXT;
    if (is_marked_as_error(attributes)) {
        cell->kind = KIND_ERROR;
    } else if (strcmp(type, "date") == 0 || strcmp(type, "time") == 0) {
        cell->kind = KIND_DATE;
    } else if (strcmp(type, "boolean") == 0) {
        reading->value = xml_flag(attributes, "boolean-value") ? (struct numeral){"TRUE"}
                                                               : (struct numeral){"FALSE"};
    } else if (value[0] != '\0' && strcmp(type, "string") != 0) {
        if (strlen(value) >= sizeof reading->value.text)
            return FAIL_AT(error, place_of_row(reading), "the number %.40s... is too long", value);
        memcpy(reading->value.text, value, strlen(value));
        cell->kind = KIND_NUMBER;
    }
    return true;
}

static bool add_shown(struct ods_reading *reading, const char *chars, size_t length,
                      struct error *error)
{
    return cell_text_add(&reading->shown, chars, length, place_of_row(reading), error);
}

/* Only a cell's own paragraphs count, not those of its comments and drawings. */
static bool open_in_cell(struct ods_reading *reading, const char *tag, const char **attributes,
                         struct error *error)
{
    const bool is_paragraph = strcmp(tag, "p") == 0;
    if (strcmp(tag, "annotation") == 0 || (reading->paragraph_depth == 0 && !is_paragraph)) {
        reading->ignored_depth = 1;
        return true;
    }
    reading->paragraph_depth++;
    reading->has_value = true;
    int64_t spaces = (is_paragraph && reading->shown.length > 0) || strcmp(tag, "s") == 0 ||
                     strcmp(tag, "tab") == 0 || strcmp(tag, "line-break") == 0;
    static const char most[] = "                ";
    if (strcmp(tag, "s") == 0)
        (void)whole_parse(xml_attribute(attributes, "c"), 1, INT64_MAX, &spaces);
    return add_shown(reading, most, (size_t)min64(spaces, sizeof most - 1), error);
}

static bool on_open(void *context, const char *tag, const char **attributes, struct error *error)
{
    struct ods_reading *reading = context;
    if (reading->ignored_depth > 0) {
        reading->ignored_depth++;
        return true;
    }
    if (!reading->in_table)
        return open_outside_table(reading, tag, attributes, error);
    if (reading->in_cell)
        return open_in_cell(reading, tag, attributes, error);
    if (strcmp(tag, "table-row") == 0) {
        const char *visibility = xml_attribute(attributes, "visibility");
        reading->is_hidden = visibility[0] != '\0' && strcmp(visibility, "visible") != 0;
        reading->column = reading->run_count = reading->row_text.length = 0;
        return read_count(reading, attributes, "number-rows-repeated", &reading->row_times, error);
    }
    const bool is_covered = strcmp(tag, "covered-table-cell") == 0;
    reading->in_cell = strcmp(tag, "table-cell") == 0;
    reading->ignored_depth = is_covered || strcmp(tag, "shapes") == 0;
    return (!reading->in_cell && !is_covered) || open_cell(reading, attributes, error);
}

static bool on_text(void *context, const char *chars, size_t length, struct error *error)
{
    struct ods_reading *reading = context;
    return reading->ignored_depth > 0 || reading->paragraph_depth == 0 ||
           add_shown(reading, chars, length, error);
}

static void put_cell_text(struct ods_reading *reading)
{
    struct text *out = &reading->row_text;
    enum cell_kind *kind = &reading->run.cell.kind;
    const char *value = reading->value.text;
    const char *shown = reading->shown.length > 0 ? reading->shown.chars : "";
    if (reading->has_formula && (shown[0] == '#' || starts_with(shown, "Err:")))
        *kind = KIND_ERROR;
    if (*kind == KIND_NUMBER) {
        *kind = shown_number_put(out, value, display_of_text(value, shown));
    } else if (*kind == KIND_DATE) {
        text_put(out, "a date");
    } else if (*kind == KIND_ERROR) {
        text_put(out, shown[0] != '\0' ? shown : "#N/A");
    } else if (reading->has_formula && !reading->has_value) {
        *kind = KIND_UNCALCULATED;
        text_put(out, "a formula");
    } else {
        text_put(out, value[0] != '\0' ? value : shown);
    }
}

static bool charge(struct ods_reading *reading, size_t bytes, struct error *error)
{
    if (xml_parts_charge(reading->worksheets->parts, bytes, error))
        return true;
    error_locate(error, place_of_row(reading));
    return false;
}

static bool close_cell(struct ods_reading *reading, struct error *error)
{
    struct text *text = &reading->row_text;
    struct cell_run *run = &reading->run;
    reading->in_cell = false;
    run->start = text->length;
    put_cell_text(reading);
    if (text->failed)
        return FAIL_MEMORY(error);
    if (text->chars[run->start + strspn(text->chars + run->start, " \t\n")] == '\0')
        return true;
    if (reading->column > WORKSHEET_COLUMNS)
        return FAIL_AT(error, place_of_row(reading), "past the limit of %d columns in a worksheet",
                       WORKSHEET_COLUMNS);
    text_add(text, "", 1);
    struct cell_run *grown =
        array_grow(reading->runs, &reading->run_capacity, reading->run_count + 1, sizeof *run);
    if (grown == NULL)
        return FAIL_MEMORY(error);
    reading->runs = grown;
    grown[reading->run_count++] = *run;
    return text->failed ? FAIL_MEMORY(error) : charge(reading, text->length - run->start, error);
}

/* Refuses at once the repetitions that would pass a limit only after a long time. */
static bool check_repetition(struct ods_reading *reading, struct error *error)
{
    if (reading->row + reading->row_times > WORKSHEET_ROWS)
        return FAIL_AT(error, place_of_row(reading), "past the limit of %d rows in a worksheet",
                       WORKSHEET_ROWS);
    size_t bytes = 0;
    for (size_t i = 0; i < reading->run_count; i++) {
        const struct cell_run *run = &reading->runs[i];
        bytes += run->times * (strlen(reading->row_text.chars + run->start) + 2);
    }
    /* This is charged even where little is written, as under a merged cell, to bound the time. */
    return charge(reading, bytes * reading->row_times, error);
}

static bool close_row(struct ods_reading *reading, struct error *error)
{
    const size_t end = reading->row + reading->row_times;
    bool ok = reading->run_count == 0 || check_repetition(reading, error);
    for (size_t row = reading->row; ok && reading->run_count > 0 && row < end; row++) {
        for (size_t i = 0; ok && i < reading->run_count; i++) {
            const struct cell_run *run = &reading->runs[i];
            struct worksheet_cell cell = run->cell;
            cell.row = row;
            cell.text = reading->row_text.chars + run->start;
            for (size_t time = 0; ok && time < run->times; time++, cell.column++)
                ok = worksheets_put(reading->worksheets, &cell, error);
        }
    }
    reading->row = end;
    reading->run_count = 0;
    return ok;
}

static bool on_close(void *context, const char *tag, struct error *error)
{
    struct ods_reading *reading = context;
    if (reading->ignored_depth > 0) {
        reading->ignored_depth--;
    } else if (reading->paragraph_depth > 0) {
        reading->paragraph_depth--;
    } else if (reading->in_cell) {
        return close_cell(reading, error);
    } else if (reading->in_table && strcmp(tag, "table-row") == 0) {
        return close_row(reading, error);
    } else if (reading->in_table && strcmp(tag, "table") == 0) {
        reading->in_table = false;
        return worksheets_end(reading->worksheets, error);
    }
    return true;
}

bool ods_read(struct worksheets *worksheets, struct error *error)
{
    static const struct xml_handlers handlers = {on_open, on_close, on_text};
    struct ods_reading reading = {.worksheets = worksheets};
    const bool ok = xml_parts_read(worksheets->parts, "content.xml", &handlers, &reading, error);
    text_free(&reading.hiding_styles);
    free(reading.runs);
    text_free(&reading.row_text);
    text_free(&reading.shown);
    return ok;
}
