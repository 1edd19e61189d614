/* Finds the header of a table of items, and works out what each column is. */
#ifndef IMPORTERS_DRAFT_ITEM_HEADER_H
#define IMPORTERS_DRAFT_ITEM_HEADER_H

#include "importers/draft/draft.h"
#include "importers/syntax/table_reader.h"

bool has_item_table(struct source *source, const struct import_options *options);

/* Leaves the reader on the header. The caller closes the reader, also after a failure. */
bool item_header_read(const struct reading *reading, struct table_reader *reader,
                      struct header_row *header, struct error *error);

#endif
