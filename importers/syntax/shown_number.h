/* The decimal number that a spreadsheet's binary one stands for, given how its cell is shown. */
#ifndef IMPORTERS_SYNTAX_SHOWN_NUMBER_H
#define IMPORTERS_SYNTAX_SHOWN_NUMBER_H

#include "core/text.h"
#include "importers/syntax/cell_kind.h"
#include "importers/syntax/measure.h"

enum {
    ANY_PLACES = -1
};

struct display {
    bool is_date;
    int places;              /* to which numbers are rounded, or ANY_PLACES */
    const struct unit *unit; /* shown after the number, or NULL */
};

/* For a number format of .xlsx, such as `#,##0.0 "mm"` or `d-mmm`. */
struct display display_of_code(const char *code);

/* For one of the formats that .xlsx knows by their numbers alone. */
struct display display_of_builtin(int64_t id);

/* For a cell of .ods, which holds the text that it shows beside its value. */
struct display display_of_text(const char *value, const char *shown);

/* Adds the cell's text to `out`. */
enum cell_kind shown_number_put(struct text *out, const char *value, struct display display);

#endif
