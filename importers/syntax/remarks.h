/* Tells a table's items from the headings, remarks and sums that people put between them. */
#ifndef IMPORTERS_SYNTAX_REMARKS_H
#define IMPORTERS_SYNTAX_REMARKS_H

#include "importers/syntax/table_reader.h"

/* How many of the rows above have the current row's figures as their sums; 0 if none do. */
typedef size_t sums_test(const void *context);

/* Start with all but the last set. A column that the table lacks is MAX_COLUMNS. */
struct remarks {
    size_t needed[2]; /* columns in which an item has figures and a row of sums may have none */
    const size_t *numeric; /* all the columns of numbers */
    size_t numeric_count;
    /* A column that packdb's exports fill on every row. Their labels may be anything. */
    size_t export_mark;
    /* The layout is a program's, but has no such column. */
    bool allows_any_label;
    sums_test *rows_summed; /* may be NULL */
    const void *context;
    size_t passed_over;
};

/* Finds whether the current row is an item, and notes it if not. Fails on a row that could be an
 * item as well as a row of sums. */
bool remarks_sort_row(struct remarks *remarks, const struct table_reader *reader, bool *is_item,
                      struct error *error);

/* Notes how many rows were passed over, if they were too many for a note each. */
void remarks_finish(const struct remarks *remarks, struct source *source);

#endif
