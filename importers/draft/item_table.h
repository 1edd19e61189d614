/* Reads a table with a row for each item. */
#ifndef IMPORTERS_DRAFT_ITEM_TABLE_H
#define IMPORTERS_DRAFT_ITEM_TABLE_H

#include "importers/draft/draft.h"

bool item_table_read(struct draft *draft, struct error *error);

/* Adds to the batch an instance for each value in the columns of --split-by. */
bool item_table_read_split(const struct reading *reading, struct error *error);

#endif
