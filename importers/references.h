/* Published values: a table with the columns suite, name, kind, value and source, and where needed
 * problem, rotate and guillotine. */
#ifndef IMPORTERS_REFERENCES_H
#define IMPORTERS_REFERENCES_H

#include "db/db.h"
#include "importers/input/source.h"

struct references_result {
    size_t added, known;
    size_t replaced;   /* stored values that a row of the same kind and source has corrected */
    size_t unmatched;  /* rows whose instance the database does not have */
    size_t redirected; /* rows that went to another variant than the named instance's */
    struct text
        conflicts; /* a line for each row that is kept out of the ratios; the caller frees it */
};

/* Stores every row of the decoded source whose instance is there or, on an error, none. */
bool references_import(struct db *db, struct source *source, char decimal_mark,
                       struct references_result *result, struct error *error);

/* As source_decode, but also for a workbook. `worksheet` may be NULL. */
bool references_decode(struct source *source, const char *worksheet, struct error *error);

#endif
