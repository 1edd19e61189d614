#include "importers/syntax/copies_column.h"

#include <string.h>

enum {
    ROWS_SAMPLED = 100
};

/* What a column holds on the first rows that have figures under a side. */
struct sample {
    size_t rows;
    bool are_whole, rise, are_consecutive;
};

static struct sample sample_of(const struct table_reader *header, size_t column, size_t side)
{
    struct sample sample = {0, true, true, true};
    struct table_reader ahead;
    struct error ignored; /* the reading proper meets the same fault in its turn */
    int64_t last = 0;
    table_reader_open_after(&ahead, header);
    for (int row = 0; row < ROWS_SAMPLED && table_reader_next(&ahead, &ignored); row++) {
        const char *cell = table_reader_cell(&ahead, column);
        if (cell[0] == '\0' || strpbrk(table_reader_cell(&ahead, side), "0123456789") == NULL)
            continue;
        struct decimal number = {0};
        sample.are_whole &= decimal_parse(cell, strlen(cell), &number) == DECIMAL_OK &&
                            number.places == 0 && number.digits >= 0;
        sample.rise &= sample.are_whole && (sample.rows == 0 || number.digits > last);
        sample.are_consecutive &= sample.rise && (sample.rows == 0 || number.digits - last == 1);
        last = number.digits;
        sample.rows++;
    }
    table_reader_close(&ahead);
    sample.are_whole &= sample.rows > 0;
    return sample;
}

/* A few counts may rise by chance. */
static bool numbers_rows(struct sample sample)
{
    return sample.rise && sample.rows >= (sample.are_consecutive ? 2 : 4);
}

static bool is_doubtful(const struct heading *heading)
{
    return is_among(" n number num no nr # piece unit units ", heading->word);
}

/* Whether some other column, with a heading that leaves no doubt, is one of these. */
static bool has_plain(const struct header_row *header, enum column column)
{
    for (size_t at = 0; at < header->columns.count; at++)
        if (header->columns.at[at] == column && !is_doubtful(&header->headings[at]))
            return true;
    return false;
}

/* Lists have their row numbers before the sides, and their counts mostly after. */
static bool holds_copies(const struct header_row *header, size_t at, bool leads,
                         struct sample sample)
{
    const bool is_labelled = has_plain(header, COLUMN_LABEL) || has_plain(header, COLUMN_ID);
    switch (header->columns.at[at]) {
    case COLUMN_COPIES:
        return !leads || (sample.are_whole && !numbers_rows(sample));
    case COLUMN_ID:
        return !leads && sample.are_whole && (is_labelled || !numbers_rows(sample));
    default:
        return sample.are_whole && strcmp(header->headings[at].word, "units") == 0;
    }
}

static void take_as_copies(const struct table_reader *reader, struct header_row *header, size_t at)
{
    header->columns.at[at] = COLUMN_COPIES;
    source_note(reader->source,
                "the column \"%.40s\" is read as the copies; if it is not, list the columns "
                "with --columns and call it id or skip",
                table_reader_cell(reader, at));
}

static void settle_column(const struct table_reader *reader, struct header_row *header, size_t at,
                          size_t side)
{
    enum column *column = &header->columns.at[at];
    const enum column headed = *column;
    const char *cell = table_reader_cell(reader, at);
    const bool leads = at < side;
    const struct sample sample = sample_of(reader, at, side);
    if (holds_copies(header, at, leads, sample)) {
        take_as_copies(reader, header, at);
        return;
    }
    *column = headed == COLUMN_COPIES ? COLUMN_ID : headed;
    const bool is_plainly_no_count = headed == COLUMN_ID
                                         ? leads && (!sample.are_whole || numbers_rows(sample))
                                         : headed == COLUMN_UNIFORM && !sample.are_whole;
    if (!is_plainly_no_count)
        source_note(reader->source,
                    "the column \"%.40s\" is not read as the copies; if it holds them, list the "
                    "columns with --columns and call it copies",
                    cell);
}

/* Beside a plain column of copies these may be anything, such as what is in stock. */
static void settle_other_counts(const struct table_reader *reader, struct header_row *header,
                                size_t side)
{
    struct columns *columns = &header->columns;
    for (size_t at = 0;
         at < columns->count && columns_find(columns, COLUMN_COPIES) == columns->count; at++)
        if (columns->at[at] == COLUMN_UNKNOWN && header->headings[at].unit[0] == '\0' &&
            is_among(" available availability avail availableqty qtyavailable multiplicity "
                     "frequency repeat repeats required needed qtyrequired qtyneeded reqd qnty "
                     "quant qté qte stk stck anz stückzahl stueckzahl aantal quantità quantita "
                     "quantidade ",
                     header->headings[at].word) &&
            sample_of(reader, at, side).are_whole)
            take_as_copies(reader, header, at);
}

void copies_column_settle(const struct table_reader *reader, struct header_row *header)
{
    struct columns *columns = &header->columns;
    size_t side = 0;
    while (side < columns->count && !is_side(columns->at[side]))
        side++;
    const bool has_copies = has_plain(header, COLUMN_COPIES);
    for (size_t at = 0; at < columns->count; at++) {
        if (!is_doubtful(&header->headings[at]) || columns->at[at] == COLUMN_UNKNOWN ||
            columns->at[at] == COLUMN_SPLIT)
            continue;
        if (!has_copies)
            settle_column(reader, header, at, side);
        else if (columns->at[at] == COLUMN_COPIES && at < side)
            columns->at[at] = COLUMN_ID;
    }
    settle_other_counts(reader, header, side);
}
