/* What a report is narrowed to, and how a user's words become that. */
#ifndef REPORTS_SCOPE_H
#define REPORTS_SCOPE_H

#include "core/text.h"
#include "db/names.h"

/* NULL leaves that side open. */
struct scope {
    /* JSON arrays, of: */
    const char *experiments, *suites; /* names */
    const char *algorithms;           /* values of the views' `method_version` */
    const char *names;                /* hash || suite || '/' || name, for each instance's name */
    const char *jobs;                 /* ids */

    const char *problem;
    const char *experiment; /* as the user wrote them, for a title */
    const char *by;         /* as --by takes it; NULL for the report's usual groups */
    bool unshared;          /* each algorithm is measured on its own instances */
    bool average;           /* a group's values are means, not sums */
    const char *a, *b;      /* the sides of a comparison */
    const char *sides;      /* what those are: "experiment", "version", "algorithm" or "suite" */
    const char *plot;
};

/* Adds a string to a JSON array in `json`, which starts zeroed. So do the functions below; they
 * fail, with a suggestion, on a word that means nothing in the database. */
void scope_list_add(struct text *json, const char *string);

/* Commas part the names of a list, unless they belong to one. */
bool scope_find_experiments(struct db *db, const char *list, struct text *json,
                            struct error *error);
bool scope_find_suites(struct db *db, const char *list, struct text *json, struct error *error);

/* An entry of the list is a label as reports print it, or a name with any version and parameters:
 * "mine", "mine@2", "mine:noise=0.1/0.2". */
bool scope_find_algorithms(struct db *db, const char *list, struct text *json, struct error *error);

/* The names in any suite that have the tag and meet the condition; either may be NULL. */
bool scope_find_names(struct db *db, const char *tag, const char *condition, struct text *json,
                      struct error *error);

/* Fails unless --by takes this list. */
bool scope_check_groups(struct db *db, const char *list, struct error *error);

#endif
