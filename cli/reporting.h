/* Printing a report, for the commands that do. */
#ifndef CLI_REPORTING_H
#define CLI_REPORTING_H

#include "cli/call.h"
#include "reports/report.h"

/* For an open database. */
bool print_scoped(struct call *call, const struct report *report, const struct scope *scope,
                  struct error *error);

/* Opens the database, and takes the scope from the options. */
bool print_report(struct call *call, const struct report *report, struct error *error);

/* `report table`, for an open database. */
bool print_paper_table(struct call *call, struct scope *scope, struct error *error);

/* Readies a report's rows for the call's format and --columns. For people that means wording the
 * counts, and keeping to the groups and the `usual` columns unless that is NULL. */
bool present(const struct call *call, const struct report *report, const struct scope *scope,
             const char *usual, struct table *table, struct error *error);

/* Keeps the listed columns, in that order. */
bool keep_columns(struct table *table, const char *list, struct error *error);

#endif
