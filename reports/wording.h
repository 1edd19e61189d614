/* Puts into words those cells of a report whose bare numbers would mislead a reader. */
#ifndef REPORTS_WORDING_H
#define REPORTS_WORDING_H

#include "reports/report.h"

/* The size 10 becomes "10-99". */
bool word_sizes(struct table *table, const struct groups *groups, struct error *error);

/* In a row that has `instances`, `optimal` becomes "14 of 18": instances, not runs. */
bool word_optima(struct table *table, struct error *error);

/* Whether that group's column is a kind of limit that no run has, and so not worth showing. */
bool is_unused_limit(const struct table *table, const struct groups *groups, size_t column);

#endif
