/* What --by takes, and the SQL that each choice stands for. */
#ifndef REPORTS_GROUPING_H
#define REPORTS_GROUPING_H

#include "core/text.h"

enum {
    MAX_GROUPINGS = 8,
    MAX_GROUPING_BYTES = 64,
};

struct grouping {
    char name[MAX_GROUPING_BYTES + 1];
    bool is_of_runs;   /* it parts the runs on one instance, so no total adds its groups up */
    const char *value; /* in SQL; NULL for a parameter of that name */
    const char *order; /* what to sort by before the value; may be NULL */
};

struct groups {
    struct grouping at[MAX_GROUPINGS];
    size_t count;
};

/* Reads a list such as "class,items", which may be empty. A word that is no feature is taken for a
 * parameter, as is one after "param.". Names and classes bring their suite along. */
bool groups_parse(const char *list, struct groups *groups, struct error *error);

/* Whether that feature is among them. */
bool groups_have(const struct groups *groups, const char *feature);

/* Fails, saying what --by takes. */
bool groups_refuse(const char *word, struct suggestion *suggestion, struct error *error);

/* Adds the query, with lists for the groups in place of its comments "order", "groups", "keys" and
 * "headings". Each list ends with a comma, so that the query is also whole without any. */
void groups_fill_in(const struct groups *groups, const char *sql, struct text *out);

#endif
