/* The reports and lists that are one query each. */
#ifndef REPORTS_REPORT_H
#define REPORTS_REPORT_H

#include "core/table.h"
#include "core/text.h"
#include "db/names.h"
#include "reports/grouping.h"
#include "reports/scope.h"

struct report {
    const char *name;
    const char *sql;
    /* What it groups by unless it is told: "" for nothing. NULL if it cannot group. */
    const char *usual_groups;
    bool ignores_suites;
    bool has_totals;
    bool has_ratios;
    bool ranks_algorithms;     /* it has the columns of `ratios` */
    const char *usual_columns; /* after the groups', in the forms for people; NULL for all */
    /* Adds what SQL cannot work out. May be NULL. */
    bool (*complete)(struct db *db, struct table *table, struct error *error);
    /* Fails if the rows show that something is wrong. May be NULL. */
    bool (*check)(const struct table *table, struct error *error);
};

/* What `packdb report` and `packdb list` offer; each ends with a NULL name. */
extern const struct report reports[];
extern const struct report lists[];
extern const struct report status_report, best_by_report, table_report, pairs_report, page_report;

/* The index of the last column of that name, since groups come first and may have any name. It is
 * the number of columns if there is none. */
size_t report_column(const struct table *table, const char *name);

/* Whether the two rows agree in their first `count` cells. */
bool report_rows_agree(const struct cell *a, const struct cell *b, size_t count);

/* The groups of the report's rows, which its first columns name. */
bool report_groups(const struct report *report, const struct scope *scope, struct groups *groups,
                   struct error *error);

/* For each row of `ratios`, the first of its group and problem. NULL if memory runs out. */
const size_t *report_contests(const struct table *ratios, struct arena *arena);

/* NULL if there is none of that name. */
const struct report *report_named(const struct report *among, const char *name);

/* The caller frees the table, also after a failure. */
bool report_run(struct db *db, const struct report *report, const struct scope *scope,
                struct table *table, struct error *error);
/* Adds the query, with its arguments filled in. */
bool report_spell(struct db *db, const struct report *report, const struct scope *scope,
                  struct text *sql, struct error *error);

bool report_instance(struct db *db, const struct alias *alias, struct table *table,
                     struct error *error);

/* How many references in the scope are kept out of the ratios. */
bool report_conflicts(struct db *db, const struct scope *scope, size_t *count, struct error *error);

#endif
