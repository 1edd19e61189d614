/* Compares two algorithms, versions, experiments or suites. Wins and losses are the first side's.
 */
#ifndef REPORTS_COMPARE_H
#define REPORTS_COMPARE_H

#include "reports/report.h"

struct comparison {
    struct table summary; /* one row for each group; the caller frees it in any case */
    /* Over all groups: */
    int64_t unpaired;
    int64_t new_failures; /* pairs in which only the second side has failures */
    int64_t new_zeros;    /* those in which only the second has a profit of 0, an infinite ratio */
    int64_t unfinished;   /* jobs of the second, where the first has runs */
    bool mixes_limits;    /* a side has runs under several limits in one pair */
    bool pairs_variants;
    double
        worst_difference; /* the highest mean of a group; positive where the second is the worse */
};

/* Sums up the rows of `pairs_report`. */
bool compare(const struct table *pairs, const struct scope *scope, struct comparison *comparison,
             struct error *error);

#endif
