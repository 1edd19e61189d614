#include "importers/draft/item_table.h"

#include "core/quote.h"
#include "importers/draft/item_header.h"
#include "importers/syntax/notation.h"
#include "importers/syntax/remarks.h"

#include <string.h>
#include <strings.h>

struct item_table {
    struct draft *draft;
    struct table_reader reader;
    struct header_row header;
    struct notation notation;
    struct remarks remarks;
    size_t numeric[MAX_COLUMNS];
    const char *first[MAX_COLUMNS]; /* what a column that must be uniform held at first */
    struct arena texts;
};

static bool is_of_instance(enum column column)
{
    return column == COLUMN_CONTAINER_W || column == COLUMN_CONTAINER_H ||
           column == COLUMN_PROBLEM || column == COLUMN_GUILLOTINE || column == COLUMN_UNIFORM;
}

static bool read_of_instance(struct item_table *table, size_t at, struct error *error)
{
    struct draft *draft = table->draft;
    const struct table_reader *reader = &table->reader;
    const char *what = table->header.headings[at].word;
    switch (table->header.columns.at[at]) {
    case COLUMN_CONTAINER_W:
        return notation_read(&table->notation, reader, at, what, &draft->width, error);
    case COLUMN_CONTAINER_H:
        return notation_read(&table->notation, reader, at, what, &draft->height, error);
    case COLUMN_GUILLOTINE:
        return table_reader_flag(reader, at, what, &draft->variant.guillotine, error);
    case COLUMN_PROBLEM:
        draft->has_problem = problem_parse(table_reader_cell(reader, at), &draft->problem, error);
        if (!draft->has_problem)
            error_locate(error, reader->place);
        return draft->has_problem;
    default:
        return true;
    }
}

static bool read_uniform(struct item_table *table, size_t at, struct error *error)
{
    const char *cell = table_reader_cell(&table->reader, at);
    const bool is_container = table->header.columns.at[at] <= COLUMN_CONTAINER_H;
    if (cell[0] == '\0')
        return true;
    if (table->first[at] == NULL) {
        table->first[at] = arena_text(&table->texts, cell, strlen(cell));
        return table->first[at] != NULL ? read_of_instance(table, at, error) : FAIL_MEMORY(error);
    }
    return strcasecmp(cell, table->first[at]) == 0 ||
           FAIL_AT(error, table->reader.place,
                   "the column \"%s\" changes from \"%.40s\" to \"%.40s\", and %s cannot be "
                   "expressed; split the table, or skip the column with --columns",
                   table->header.headings[at].word, table->first[at], cell,
                   is_container ? "several bin sizes" : "items that differ in it");
}

static bool read_item_number(struct item_table *table, size_t at, struct row *row,
                             struct error *error)
{
    const enum column column = table->header.columns.at[at];
    struct source *source = table->draft->reading->source;
    if (column == COLUMN_PROFIT && draft_ignores_profits(table->draft)) {
        /* It may be anything, but a number still shows the table's decimal mark. */
        notation_observe(&table->notation, table_reader_cell(&table->reader, at));
        return true;
    }
    if (at >= table->reader.stated)
        return FAIL_AT(error, table->reader.place, "the row ends before the column for %s",
                       item_number_names[column]);
    row->given[column] = table_reader_cell(&table->reader, at)[0] != '\0';
    if (!row->given[column] && column == COLUMN_COPIES)
        source_note(source, "an empty cell for the copies counts as 1");
    if (!row->given[column] && column == COLUMN_PROFIT)
        source_note(source, "an empty cell for the profit counts as the item's area");
    return !row->given[column] ||
           notation_read(&table->notation, &table->reader, at, item_number_names[column],
                         &row->number[column], error);
}

static bool read_cell(struct item_table *table, size_t at, struct row *row, struct error *error)
{
    const enum column column = table->header.columns.at[at];
    const char *cell = table_reader_cell(&table->reader, at);
    if ((int)column < ITEM_NUMBERS)
        return read_item_number(table, at, row, error);
    if (is_of_instance(column))
        return read_uniform(table, at, error);
    if (column == COLUMN_LABEL && row->label == NULL)
        row->label = unquote_csv(cell);
    if ((column != COLUMN_MAY_TURN && column != COLUMN_MAY_NOT_TURN) || cell[0] == '\0')
        return true;
    bool yes = false;
    if (!table_reader_flag(&table->reader, at, "the rotation lock", &yes, error))
        return false;
    row->turning = yes == (column == COLUMN_MAY_TURN) ? TURNING_FREE : TURNING_LOCKED;
    return true;
}

static bool read_row(struct item_table *table, struct error *error)
{
    const struct table_reader *reader = &table->reader;
    const struct columns *columns = &table->header.columns;
    bool is_item = true;
    if (!remarks_sort_row(&table->remarks, reader, &is_item, error))
        return false;
    if (!is_item)
        return true;
    struct row row = {.line = reader->place.line};
    bool ok = table_reader_check_width(reader, columns->count, error);
    for (size_t at = 0; ok && at < columns->count; at++)
        ok = read_cell(table, at, &row, error);
    return ok && draft_add(table->draft, &row, error);
}

/* An export states its problem, or else it has PackingSolver's columns and then the label. */
static size_t find_export_mark(const struct item_table *table)
{
    const struct table_reader *reader = &table->reader;
    if (table->header.is_absent || reader->count < 2)
        return MAX_COLUMNS;
    const bool is_for_solver =
        strcmp(table_reader_cell(reader, reader->count - 2), "ORIENTED") == 0 &&
        strcmp(table_reader_cell(reader, reader->count - 1), "LABEL") == 0;
    return is_for_solver ? reader->count - 2 : table_reader_column(reader, "problem");
}

bool item_table_read(struct draft *draft, struct error *error)
{
    const struct reading *reading = draft->reading;
    struct item_table table = {.draft = draft};
    bool ok = item_header_read(reading, &table.reader, &table.header, error);
    table.notation = (struct notation){.source = reading->source,
                                       .mark = reading->options->decimal_mark,
                                       .columns = table.numeric};
    for (size_t at = 0; at < table.header.columns.count; at++)
        if (table.header.columns.at[at] <= COLUMN_CONTAINER_H)
            table.numeric[table.notation.column_count++] = at;
    table.remarks = (struct remarks){.needed = {columns_find(&table.header.columns, COLUMN_W),
                                                columns_find(&table.header.columns, COLUMN_H)},
                                     .numeric = table.numeric,
                                     .numeric_count = table.notation.column_count,
                                     .export_mark = find_export_mark(&table)};

    if (ok && table.header.is_absent)
        ok = read_row(&table, error);
    while (ok && table_reader_next(&table.reader, error))
        ok = read_row(&table, error);
    ok = ok && !table.reader.failed;
    remarks_finish(&table.remarks, reading->source);
    table_reader_close(&table.reader);
    arena_free(&table.texts);
    return ok;
}
