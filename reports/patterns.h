/* Cutting patterns: the sheets of a packing that are cut alike. */
#ifndef REPORTS_PATTERNS_H
#define REPORTS_PATTERNS_H

#include "db/runs.h"

struct pattern {
    size_t first, count; /* the placements of its first sheet */
    size_t sheet;        /* that sheet, from 0 */
    size_t sheets;       /* how many in a row have the same labels in the same places */
    int128 area;         /* of the items on one */
};

/* free() `at`. */
struct patterns {
    struct pattern *at;
    size_t count, sheets;
};

/* Gives sheets with the same items one layout and neighbouring numbers, the fullest first. Then it
 * verifies the packing and labels it anew, and finds its patterns. There is always at least one. */
bool patterns_arrange(struct solution *solution, struct patterns *patterns, struct error *error);

#endif
