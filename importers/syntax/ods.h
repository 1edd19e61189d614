/* The cells of an OpenDocument spreadsheet, as LibreOffice saves it. */
#ifndef IMPORTERS_SYNTAX_ODS_H
#define IMPORTERS_SYNTAX_ODS_H

#include "importers/syntax/worksheets.h"

bool ods_read(struct worksheets *worksheets, struct error *error);

#endif
