#include "importers/draft/selection_table.h"

#include "core/quote.h"
#include "importers/input/bytes.h"
#include "importers/syntax/notation.h"
#include "importers/syntax/remarks.h"
#include "importers/syntax/workbook.h"

#include <string.h>

static enum table_kind kind_of_header(const struct table_reader *reader)
{
    bool has[ATTRIBUTE_UNKNOWN + 1] = {0};
    for (size_t at = 0; at < reader->count && at < MAX_COLUMNS; at++)
        has[attribute_headed(table_reader_cell(reader, at))] = true;
    if (!has[ATTRIBUTE_X])
        return TABLE_OTHER;
    if (!has[ATTRIBUTE_H])
        return has[ATTRIBUTE_END] && has[ATTRIBUTE_CAPACITY] ? TABLE_PROFILE : TABLE_OTHER;
    if (has[ATTRIBUTE_Y] && has[ATTRIBUTE_W])
        return TABLE_RECTANGLES;
    if (table_reader_column(reader, "lower") != MAX_COLUMNS &&
        table_reader_column(reader, "size") != MAX_COLUMNS)
        return TABLE_BUFFERS;
    const bool has_start = table_reader_column(reader, "start") != MAX_COLUMNS ||
                           table_reader_column(reader, "starttime") != MAX_COLUMNS;
    return has[ATTRIBUTE_END] || has[ATTRIBUTE_DURATION] || (has[ATTRIBUTE_W] && has_start)
               ? TABLE_TASKS
               : TABLE_OTHER;
}

static bool is_header(const struct table_reader *reader, const void *context)
{
    (void)context;
    return kind_of_header(reader) != TABLE_OTHER;
}

enum table_kind table_kind_of(struct source *source)
{
    struct table_reader reader;
    const enum table_kind kind = table_reader_open_at(&reader, source, is_header, NULL)
                                     ? kind_of_header(&reader)
                                     : TABLE_OTHER;
    table_reader_close(&reader);
    return kind;
}

struct selection_table {
    struct selection_draft *selection;
    struct table_reader reader;
    size_t width;
    size_t column[ATTRIBUTE_REMARK]; /* MAX_COLUMNS where there is none */
    struct heading headings[ATTRIBUTE_REMARK];
    struct notation notation;
    struct remarks remarks;
    bool is_of_buffers, includes_end;
    size_t offset_column;
};

/* Tables of tasks end them before their "end", and MiniMalloc's after it. */
static void read_end_heading(struct selection_table *table)
{
    const struct table_reader *reader = &table->reader;
    if (table_reader_column(reader, "end") == MAX_COLUMNS)
        return;
    table->includes_end = table->is_of_buffers;
    if (table->includes_end)
        source_note(reader->source, "as in MiniMalloc, a buffer is still alive at its \"end\"");
    else if (table_reader_column(reader, "size") != MAX_COLUMNS &&
             table->selection->reading->options->format == NULL)
        source_note(reader->source,
                    "a task stops just before its \"end\"; in MiniMalloc's tables it includes that "
                    "time, for which give --from minimalloc");
}

static bool check_offset(const struct selection_table *table, struct error *error)
{
    const struct table_reader *reader = &table->reader;
    if (table_reader_cell(reader, table->offset_column)[0] == '\0')
        return true;
    if (table->selection->reading->options->format == NULL)
        return FAIL_AT(
            error, reader->place,
            "a fixed offset cannot be expressed; with --from %s the column is passed over",
            table->is_of_buffers ? "minimalloc" : "csv");
    source_note(reader->source, "the column \"offset\" is passed over, so no place is fixed");
    return true;
}

static bool include_end(struct decimal *end, struct place place, struct error *error)
{
    if (end->places > 0 || end->digits >= MAX_LENGTH)
        return FAIL_AT(error, place, "an inclusive end must be a whole number below %s",
                       numeral_of(MAX_LENGTH, 0).text);
    end->digits++;
    return true;
}

static bool read_header(struct selection_table *table, struct error *error)
{
    const struct table_reader *reader = &table->reader;
    table->width = reader->count;
    for (size_t attribute = 0; attribute < ATTRIBUTE_REMARK; attribute++)
        table->column[attribute] = MAX_COLUMNS;
    for (size_t at = 0; at < reader->count && at < MAX_COLUMNS; at++) {
        const char *heading = table_reader_cell(reader, at);
        const enum attribute attribute = attribute_headed(heading);
        if (attribute == ATTRIBUTE_FOREIGN)
            return FAIL_AT(
                error, reader->place,
                "the column \"%.40s\" cannot be expressed; delete it if it does not matter",
                heading);
        if (attribute == ATTRIBUTE_UNKNOWN)
            source_note(reader->source, "the column \"%.40s\" is passed over", heading);
        if (attribute >= ATTRIBUTE_REMARK ||
            (attribute == ATTRIBUTE_LABEL && table->column[attribute] != MAX_COLUMNS))
            continue;
        if (table->column[attribute] != MAX_COLUMNS)
            return FAIL_AT(error, reader->place,
                           "the columns \"%s\" and \"%.40s\" mean the same; delete one",
                           table->headings[attribute].word, heading);
        if (!selection_check_unit(table->selection, attribute, heading, reader->place, error))
            return false;
        table->column[attribute] = at;
        table->headings[attribute] = heading_of(heading);
        if (attribute == ATTRIBUTE_BAG && strcmp(table->headings[attribute].word, "bag") != 0)
            source_note(reader->source, "the column \"%.40s\" is read as the bag", heading);
    }
    read_end_heading(table);
    table->offset_column = table_reader_column(reader, "offset");
    const size_t *column = table->column;
    table->remarks = (struct remarks){
        .needed = {column[ATTRIBUTE_X],
                   column[column[ATTRIBUTE_Y] != MAX_COLUMNS ? ATTRIBUTE_Y : ATTRIBUTE_END]},
        .numeric = column,
        .numeric_count = ATTRIBUTE_COUNT,
        .export_mark = column[ATTRIBUTE_PROBLEM],
        .allows_any_label = kind_of_header(reader) == TABLE_BUFFERS,
    };
    return true;
}

static bool read_problem(struct selection_table *table, struct error *error)
{
    struct selection_draft *selection = table->selection;
    const char *cell = table_reader_cell(&table->reader, table->column[ATTRIBUTE_PROBLEM]);
    const bool is_first = selection->item_count + selection->step_count == 0;
    enum problem problem = selection->problem;
    if (cell[0] == '\0' || selection->reading->options->has_problem)
        return true;
    if (!problem_parse(cell, &problem, error) || problem_has_container(problem) ||
        (!is_first && problem != selection->problem))
        return FAIL_AT(error, table->reader.place,
                       "the problem must be mwisr, ufp or sap, and the same on every row");
    selection->problem = problem;
    return true;
}

static bool read_row(struct selection_table *table, struct error *error)
{
    const struct table_reader *reader = &table->reader;
    bool is_item = true;
    if (!remarks_sort_row(&table->remarks, reader, &is_item, error))
        return false;
    if (!is_item)
        return true;
    struct selection_row row = {
        .label = unquote_csv(table_reader_cell(reader, table->column[ATTRIBUTE_LABEL])),
        .bag = table_reader_cell(reader, table->column[ATTRIBUTE_BAG])};
    if (!table_reader_check_width(reader, table->width, error) || !read_problem(table, error) ||
        !check_offset(table, error))
        return false;
    for (size_t attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++) {
        const size_t column = table->column[attribute];
        if (column != MAX_COLUMNS && column >= reader->stated)
            return FAIL_AT(error, reader->place, "the row ends before the column \"%s\"",
                           table->headings[attribute].word);
        row.given[attribute] = table_reader_cell(reader, column)[0] != '\0';
        if (row.given[attribute] &&
            !notation_read(&table->notation, reader, column, table->headings[attribute].word,
                           &row.number[attribute], error))
            return false;
    }
    if (table->includes_end && row.given[ATTRIBUTE_END] &&
        !include_end(&row.number[ATTRIBUTE_END], reader->place, error))
        return false;
    if (row.given[ATTRIBUTE_H] && !row.given[ATTRIBUTE_PROFIT] &&
        table->column[ATTRIBUTE_PROFIT] != MAX_COLUMNS)
        source_note(reader->source, "an empty cell for the profit counts as the item's area");
    return selection_add(table->selection, row, reader->place, error);
}

static bool read_table(struct selection_draft *selection, struct source *source, bool is_of_buffers,
                       struct error *error)
{
    struct selection_table table = {.selection = selection, .is_of_buffers = is_of_buffers};
    table.notation = (struct notation){.source = source,
                                       .mark = selection->reading->options->decimal_mark,
                                       .columns = table.column,
                                       .column_count = ATTRIBUTE_COUNT};
    bool ok =
        table_reader_open_at(&table.reader, source, is_header, NULL)
            ? read_header(&table, error)
            : FAIL(error, "%s:1: expected a header with %s", source->path,
                   selection->problem == PROBLEM_MWISR ? "x, y, w and h" : "start, end and demand");
    while (ok && table_reader_next(&table.reader, error))
        ok = read_row(&table, error);
    ok = ok && !table.reader.failed;
    remarks_finish(&table.remarks, source);
    table_reader_close(&table.reader);
    return ok;
}

bool selection_table_read(struct selection_draft *selection, struct source *source,
                          struct error *error)
{
    return read_table(selection, source, false, error);
}

bool buffer_table_read(struct selection_draft *selection, struct source *source,
                       struct error *error)
{
    return read_table(selection, source, true, error);
}

static enum fit fit_of_profile(struct source *worksheet, const void *context)
{
    (void)context;
    return table_kind_of(worksheet) == TABLE_PROFILE ? FIT_HEADED : FIT_NONE;
}

/* The profile may lie in the same workbook as the tasks, so --worksheet does not bear on it. */
static bool decode_profile_file(struct source *source, struct error *error)
{
    struct wanted_table wanted = {.description = "a header with start, end and capacity",
                                  .test = fit_of_profile};
    return workbook_decode(source, &wanted, error);
}

bool selection_read_profile(struct selection_draft *selection, struct error *error)
{
    const char *path = selection->reading->options->profile;
    if (path == NULL)
        return true;
    if (selection->problem == PROBLEM_MWISR)
        return FAIL(error, "%s: mwisr has no capacity; leave out --capacity",
                    selection->reading->source->path);
    struct source source = {.path = path, .file_name = path_base(path)};
    selection->capacity = (struct decimal){0};
    selection->step_count = 0;
    bool ok = bytes_read(path, &source.content, error) && decode_profile_file(&source, error) &&
              (table_kind_of(&source) == TABLE_PROFILE ||
               FAIL(error, "%s:1: expected a header with start, end and capacity", path)) &&
              selection_table_read(selection, &source, error);
    ok = source_outcome(&source, ok, error);
    source_free(&source);
    return ok;
}
