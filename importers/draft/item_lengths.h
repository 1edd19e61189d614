/* Brings the lengths of a table of items to one unit. A length's unit stands in its cell, or else
 * in its column's heading or a row of units, or else in a column of units. */
#ifndef IMPORTERS_DRAFT_ITEM_LENGTHS_H
#define IMPORTERS_DRAFT_ITEM_LENGTHS_H

#include "importers/draft/draft.h"
#include "importers/syntax/notation.h"

struct item_lengths {
    const struct reading *reading;
    const struct columns *columns;
    const struct unit *of_column[MAX_COLUMNS];
    size_t unit_column; /* MAX_COLUMNS if there is none */
    const struct unit *first_stated;
    const struct unit *converted; /* the latest that was */
    size_t first_bare_line;       /* with a length of no unit */
};

/* The reader is on the header. */
void item_lengths_start(struct item_lengths *lengths, const struct reading *reading,
                        const struct table_reader *reader, const struct columns *columns);

/* Finds whether the current row gives the columns' units, and takes them if so. */
bool item_lengths_take_units(struct item_lengths *lengths, const struct table_reader *reader,
                             bool *is_of_units, struct error *error);

/* Gives the length in the unit that the user asked for, or else in the table's only unit. */
bool item_lengths_read(struct item_lengths *lengths, struct notation *notation,
                       const struct table_reader *reader, size_t column, const char *what,
                       struct decimal *number, struct error *error);

/* Notes how the table's unit met the container's. */
void item_lengths_finish(const struct item_lengths *lengths);

#endif
