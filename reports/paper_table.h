/* The table of a paper: a row for each instance or group, and a group of columns for each
 * algorithm.
 */
#ifndef REPORTS_PAPER_TABLE_H
#define REPORTS_PAPER_TABLE_H

#include "reports/rendering.h"
#include "reports/report.h"

enum measure {
    MEASURE_BEST,
    MEASURE_MEAN,
    MEASURE_WORST,
    MEASURE_GAP,
    MEASURE_GAP_KNOWN,
    MEASURE_TIME,
    MEASURE_OPTIMAL,
    MEASURE_RUNS,
    MEASURE_COUNT,
};

/* As --columns takes them and the query names them; ends with NULL. */
extern const char *const measure_names[];

struct measures {
    enum measure at[MEASURE_COUNT];
    size_t count;
    bool are_usual; /* then an algorithm with one run on each instance has no mean */
};

/* Reads a list such as "best,gap", or "all". NULL gives the usual ones. */
bool measures_parse(const char *list, struct measures *measures, struct error *error);

struct paper_table {
    const struct table *rows; /* of `table_report` */
    const struct groups *groups;
    struct measures measures;
    bool is_average;
};

/* In one of the forms for people. */
void paper_table_render(const struct paper_table *paper, struct rendering rendering,
                        struct text *out);

#endif
