#include "importers/syntax/table_reader.h"

#include <string.h>
#include <strings.h>

enum {
    ROWS_SEARCHED = 50
};

void table_reader_open(struct table_reader *reader, struct source *source, char delimiter)
{
    *reader = (struct table_reader){.source = source,
                                    .delimiter = delimiter,
                                    .place = {source->path, 0},
                                    .rest = text_string(&source->content)};
    (void)csv_init(&reader->parser, 0); /* fails only for a null parser */
    csv_set_delim(&reader->parser, (unsigned char)delimiter);
    csv_set_blk_size(&reader->parser, 1 << 16);
}

void table_reader_open_after(struct table_reader *reader, const struct table_reader *other)
{
    table_reader_open(reader, other->source, other->delimiter);
    reader->rest = other->rest;
    reader->line = other->line;
}

static void add_cell(struct table_reader *reader, const char *cell, size_t length)
{
    while (length > 0 && cell[length - 1] == ' ')
        length--;
    for (; length > 0 && cell[0] == ' '; length--)
        cell++;
    if (reader->stated < MAX_COLUMNS) {
        reader->starts[reader->stated] = reader->cells.length;
        text_add(&reader->cells, cell, length);
        text_add(&reader->cells, "", 1);
    }
    reader->stated++;
    reader->count = length > 0 ? reader->stated : reader->count;
}

static void on_cell(void *bytes, size_t length, void *reader)
{
    add_cell(reader, bytes, length);
}

static void on_row_end(int character, void *context)
{
    (void)character;
    ((struct table_reader *)context)->has_row = true;
}

static bool opens_a_quote(const char *line, const char *end, char delimiter)
{
    for (const char *at = line; (at = memchr(at, '"', (size_t)(end - at))) != NULL; at++) {
        const char *before = at;
        while (before > line && before[-1] != delimiter &&
               (before[-1] == ' ' || before[-1] == '\t'))
            before--;
        if (before == line || before[-1] == delimiter)
            return true;
    }
    return false;
}

/* A lenient parser lets a stray quotation mark swallow the rows after it, and a strict one refuses
 * an inch mark. So only rows with a quoted cell are read strictly. */
static bool parse_row(struct table_reader *reader)
{
    const bool strict =
        opens_a_quote(reader->rest, strchrnul(reader->rest, '\n'), reader->delimiter);
    (void)csv_set_opts(&reader->parser,
                       CSV_REPALL_NL | (strict ? CSV_STRICT | CSV_STRICT_FINI : 0));
    for (reader->has_row = false; !reader->has_row; reader->line++) {
        if (*reader->rest == '\0')
            return csv_fini(&reader->parser, on_cell, on_row_end, reader) == 0;
        const char *end = strchrnul(reader->rest, '\n');
        const size_t length = (size_t)(end - reader->rest) + (*end == '\n');
        if (csv_parse(&reader->parser, reader->rest, length, on_cell, on_row_end, reader) != length)
            return false;
        reader->rest += length;
    }
    return true;
}

/* A worksheet's rows have no end, so all its cells count as stated. */
static bool split_row(struct table_reader *reader)
{
    for (bool more = true; more; reader->rest += *reader->rest != '\0') {
        const size_t length = strcspn(reader->rest, "\t\n");
        const size_t mark = length > 0;
        if (reader->stated < MAX_COLUMNS)
            reader->kinds[reader->stated] = (char)(mark ? *reader->rest : KIND_TEXT);
        add_cell(reader, reader->rest + mark, length - mark);
        reader->rest += length;
        more = *reader->rest == '\t';
    }
    reader->stated = MAX_COLUMNS;
    reader->line++;
    return true;
}

static bool read_row(struct table_reader *reader, struct error *error)
{
    reader->stated = 0;
    reader->cells.length = 0;
    reader->place.line = reader->line + 1;
    const bool parsed = is_worksheet(reader->source) ? split_row(reader) : parse_row(reader);
    if (reader->cells.failed || (!parsed && csv_error(&reader->parser) != CSV_EPARSE)) {
        reader->source->out_of_memory = true;
        return FAIL_MEMORY(error);
    }
    if (!parsed)
        return FAIL_AT(error, reader->place,
                       "a quotation mark in this row is not closed, or stray");
    return reader->count <= MAX_COLUMNS ||
           FAIL_AT(error, reader->place, "this row is past the limit of %d columns", MAX_COLUMNS);
}

bool table_reader_next(struct table_reader *reader, struct error *error)
{
    reader->count = 0;
    while (!reader->failed && reader->count == 0 && *reader->rest != '\0')
        reader->failed = !read_row(reader, error);
    reader->count = reader->failed ? 0 : reader->count;
    return reader->count > 0;
}

bool table_reader_open_at(struct table_reader *reader, struct source *source, row_test *test,
                          const void *context)
{
    for (const char *delimiter = "\t;,|";; delimiter++) {
        struct error ignored;
        table_reader_open(reader, source, *delimiter);
        for (int row = 0; row < ROWS_SEARCHED && table_reader_next(reader, &ignored); row++) {
            if (test(reader, context)) {
                text_add(&reader->header, reader->cells.chars, reader->cells.length);
                source->out_of_memory |= reader->header.failed;
                return true;
            }
        }
        if (delimiter[1] == '\0' || is_worksheet(reader->source))
            return false;
        table_reader_close(reader);
    }
}

static bool has_words(const struct table_reader *reader, const void *words)
{
    for (const char *const *word = words; *word != NULL; word++)
        if (table_reader_column(reader, *word) == MAX_COLUMNS)
            return false;
    return true;
}

bool table_reader_open_headed(struct table_reader *reader, struct source *source,
                              const char *const *words, struct error *error)
{
    if (table_reader_open_at(reader, source, has_words, words))
        return true;
    struct phrase list = {""};
    for (size_t i = 0; words[i] != NULL; i++)
        phrase_add(&list, "%s%s", i > 0 ? ", " : "", words[i]);
    return FAIL(error, "%s:1: expected a header row with the columns %s", source->path, list.text);
}

const char *table_reader_cell(const struct table_reader *reader, size_t column)
{
    return column < reader->count ? reader->cells.chars + reader->starts[column] : "";
}

enum cell_kind table_reader_kind(const struct table_reader *reader, size_t column)
{
    return is_worksheet(reader->source) && column < reader->count
               ? (enum cell_kind)reader->kinds[column]
               : KIND_TEXT;
}

const char *table_reader_heading(const struct table_reader *reader, size_t column)
{
    size_t start = 0;
    for (; column > 0 && start < reader->header.length; column--)
        start += strlen(reader->header.chars + start) + 1;
    return start < reader->header.length ? reader->header.chars + start : "";
}

struct phrase table_reader_name(const struct table_reader *reader, size_t column, const char *what)
{
    const char *heading = table_reader_heading(reader, column);
    struct phrase name = {""};
    if (heading[0] == '\0' || strcmp(heading, what + (starts_with(what, "the ") ? 4 : 0)) == 0)
        phrase_add(&name, "%s", what);
    else
        phrase_add(&name, "\"%.40s\"", heading);
    return name;
}

void table_reader_locate(const struct table_reader *reader, size_t column, struct error *error)
{
    if (is_worksheet(reader->source) && column < MAX_COLUMNS) {
        const char letters[] = {(char)('A' + column / 26 - 1), (char)('A' + column % 26), '\0'};
        error_prefix(error, "cell %s%zu: ", letters + (column < 26), reader->place.line);
    }
    error_locate(error, reader->place);
}

void table_reader_relocate(const struct table_reader *reader, size_t column, struct error *error)
{
    struct error place = {0};
    error_locate(&place, reader->place);
    if (!starts_with(error->message, place.message))
        return;
    const char *cause = error->message + strlen(place.message);
    memmove(error->message, cause, strlen(cause) + 1);
    table_reader_locate(reader, column, error);
}

size_t table_reader_column(const struct table_reader *reader, const char *word)
{
    for (size_t column = 0; column < reader->count; column++)
        if (strcmp(heading_of(table_reader_cell(reader, column)).word, word) == 0)
            return column;
    return MAX_COLUMNS;
}

bool table_reader_find_fields(struct table_reader *reader, const char *const *fields, size_t count,
                              size_t *columns, struct error *error)
{
    for (size_t field = 0; field < count; field++)
        columns[field] = MAX_COLUMNS;
    for (size_t at = 0; at < reader->count; at++) {
        const char *cell = table_reader_cell(reader, at);
        const struct heading heading = heading_of(cell);
        size_t field = 0;
        while (field < count && !is_among(fields[field], heading.word))
            field++;
        if (field < count && columns[field] != MAX_COLUMNS)
            return FAIL_AT(error, reader->place,
                           "the columns \"%.40s\" and \"%.40s\" mean the same; delete one",
                           table_reader_cell(reader, columns[field]), cell);
        reader->is_read[at] = field < count;
        if (field < count)
            columns[field] = at;
        else if (!heads_a_remark(cell))
            source_note(reader->source, "the column \"%.40s\" is passed over", cell);
    }
    return true;
}

bool table_reader_check_value(const struct table_reader *reader, size_t column, const char *what,
                              struct error *error)
{
    const enum cell_kind kind = table_reader_kind(reader, column);
    if (kind < KIND_DATE)
        return true;
    const struct phrase name = table_reader_name(reader, column, what);
    if (kind == KIND_DATE)
        return FAIL_IN_CELL(error, reader, column,
                            "%s is a date or a time, as a spreadsheet makes of 3/4 or 12.5; format "
                            "the cell as a number or as text, and type it again",
                            name.text);
    if (kind == KIND_ERROR)
        return FAIL_IN_CELL(error, reader, column, "%s is the error %.40s; mend its formula",
                            name.text, table_reader_cell(reader, column));
    return FAIL_IN_CELL(error, reader, column,
                        "%s is a formula with no stored result; recalculate the workbook in a "
                        "spreadsheet program, and save it",
                        name.text);
}

/* A remark beside the table shifts no cell, as a stray comma would. */
static bool check_worksheet_row(const struct table_reader *reader, size_t header_cells,
                                struct error *error)
{
    if (reader->count > header_cells)
        source_note(reader->source, "cells to the right of the table are passed over");
    for (size_t at = 0; at < reader->count; at++)
        if (reader->is_read[at] && !table_reader_check_value(reader, at, "this", error))
            return false;
    return true;
}

bool table_reader_check_width(const struct table_reader *reader, size_t header_cells,
                              struct error *error)
{
    if (is_worksheet(reader->source))
        return check_worksheet_row(reader, header_cells, error);
    return reader->count <= header_cells ||
           FAIL_AT(error, reader->place, "this row has %zu cells, but the table has %s%s",
                   reader->count, counted(header_cells, "column").text,
                   reader->delimiter == ',' ? " (a cell with a comma needs quotation marks)" : "");
}

bool table_reader_flag(const struct table_reader *reader, size_t column, const char *what,
                       bool *value, struct error *error)
{
    /* No and yes in turn. */
    static const char *const words[] = {"0",     "1",    "0.0", "1.0", "no",     "yes",
                                        "false", "true", "n",   "y",   "-",      "x",
                                        "nein",  "ja",   "non", "oui", "falsch", "wahr"};
    const char *cell = table_reader_cell(reader, column);
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strcasecmp(cell, words[i]) == 0) {
            *value = i % 2 == 1;
            return true;
        }
    }
    return cell[0] == '\0' ||
           FAIL_IN_CELL(error, reader, column, "%s is \"%.40s\"; expected yes or no",
                        table_reader_name(reader, column, what).text, cell);
}

void table_reader_close(struct table_reader *reader)
{
    csv_free(&reader->parser);
    text_free(&reader->cells);
    text_free(&reader->header);
}
