/* Reads a table row by row: CSV as people save it, through libcsv, or a decoded worksheet. Empty
 * rows are passed over. */
#ifndef IMPORTERS_SYNTAX_TABLE_READER_H
#define IMPORTERS_SYNTAX_TABLE_READER_H

#include "importers/input/source.h"
#include "importers/syntax/cell_kind.h"
#include "importers/syntax/columns.h"

#include <csv.h>

struct table_reader {
    struct source *source;
    char delimiter;
    struct place place; /* where the current row starts */
    size_t count;       /* of its cells, less any empty ones at the end */
    size_t stated;      /* of its cells, all told */
    bool failed;

    struct csv_parser parser;
    const char *rest;
    size_t line;
    bool has_row;
    struct text cells; /* each ends with a zero */
    size_t starts[MAX_COLUMNS];
    char kinds[MAX_COLUMNS];   /* of a worksheet's cells */
    bool is_read[MAX_COLUMNS]; /* the columns in which a date or an error is a fault */
    struct text header;        /* the cells of the row that table_reader_open_at stopped on */
};

static inline bool is_worksheet(const struct source *source)
{
    return source->worksheet_path.length > 0;
}

/* Starts before the first row. The caller closes the reader. */
void table_reader_open(struct table_reader *reader, struct source *source, char delimiter);

/* Starts before the row after the current one of `other`. The caller closes the reader. */
void table_reader_open_after(struct table_reader *reader, const struct table_reader *other);

typedef bool row_test(const struct table_reader *reader, const void *context);

/* Finds the delimiter under which one of the first rows passes the test, and stops on that row.
 * The caller closes the reader, whether one is found or not. */
bool table_reader_open_at(struct table_reader *reader, struct source *source, row_test *test,
                          const void *context);

/* As table_reader_open_at, for a header with all these words, a list that ends with NULL. */
bool table_reader_open_headed(struct table_reader *reader, struct source *source,
                              const char *const *words, struct error *error);

/* Moves to the next row. False at the end, and on a fault, which sets `failed` and the error. */
bool table_reader_next(struct table_reader *reader, struct error *error);

/* Without the spaces around it; empty past the end of the row. */
const char *table_reader_cell(const struct table_reader *reader, size_t column);

enum cell_kind table_reader_kind(const struct table_reader *reader, size_t column);

/* As the user wrote it; empty if the column has none. */
const char *table_reader_heading(const struct table_reader *reader, size_t column);

/* For a message: the column's heading, in quotation marks, unless `what` says the same or it has
 * none. */
struct phrase table_reader_name(const struct table_reader *reader, size_t column, const char *what);

/* Puts the current row's place before the message, and in a worksheet the cell's too. */
void table_reader_locate(const struct table_reader *reader, size_t column, struct error *error);

/* The same, for a message that starts with the row's place already. */
void table_reader_relocate(const struct table_reader *reader, size_t column, struct error *error);

#define FAIL_IN_CELL(error, reader, column, ...)                                                   \
    (error_set(error, ERROR_INPUT, __VA_ARGS__), table_reader_locate(reader, column, error), false)

/* Which cell of the current row is a heading with this word; MAX_COLUMNS if none is. */
size_t table_reader_column(const struct table_reader *reader, const char *word);

/* Finds in the current row the column of each field, or MAX_COLUMNS. A field is a list of words as
 * is_among takes it. Notes any other column, and fails on two of one field. */
bool table_reader_find_fields(struct table_reader *reader, const char *const *fields, size_t count,
                              size_t *columns, struct error *error);

/* Fails on a worksheet's date, error or uncalculated formula. */
bool table_reader_check_value(const struct table_reader *reader, size_t column, const char *what,
                              struct error *error);

/* Fails if a row of CSV has more cells than the header, as when a decimal comma is not quoted, or
 * if a worksheet's row has no proper value in a column that is read. */
bool table_reader_check_width(const struct table_reader *reader, size_t header_cells,
                              struct error *error);

/* Reads yes, no, 1, 0, true, false and the like. An empty cell leaves `value` alone. */
bool table_reader_flag(const struct table_reader *reader, size_t column, const char *what,
                       bool *value, struct error *error);

void table_reader_close(struct table_reader *reader);

#endif
