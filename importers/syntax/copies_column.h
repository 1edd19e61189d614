/* Decides whether a column headed "No.", "Number", "N" or "Units" counts an item's copies or
 * numbers the rows. Its place and its first cells tell which. */
#ifndef IMPORTERS_SYNTAX_COPIES_COLUMN_H
#define IMPORTERS_SYNTAX_COPIES_COLUMN_H

#include "importers/syntax/table_reader.h"

/* Makes each such column the copies or an id, and notes the choice where the other could be meant.
 * The reader is on the header. */
void copies_column_settle(const struct table_reader *reader, struct header_row *header);

#endif
