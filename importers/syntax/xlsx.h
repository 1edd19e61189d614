/* The cells of an Office Open XML workbook, as Excel saves it. */
#ifndef IMPORTERS_SYNTAX_XLSX_H
#define IMPORTERS_SYNTAX_XLSX_H

#include "importers/syntax/worksheets.h"

bool xlsx_read(struct worksheets *worksheets, struct error *error);

#endif
