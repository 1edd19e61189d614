/* Lets the readers of tables take a worksheet of an .xlsx or .ods file as they take a CSV file. */
#ifndef IMPORTERS_SYNTAX_WORKBOOK_H
#define IMPORTERS_SYNTAX_WORKBOOK_H

#include "importers/syntax/worksheets.h"

/* As source_decode, but a workbook's content becomes that of the wanted worksheet, and its path
 * names that worksheet. */
bool workbook_decode(struct source *source, struct wanted_table *wanted, struct error *error);

/* A fit_test whose context is a list of words, as table_reader_open_headed takes it. */
enum fit fit_by_headings(struct source *worksheet, const void *words);

#endif
