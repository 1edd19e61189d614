/* Cutting stock by diving: solve the pattern program, cut the patterns that it uses whole, and
 * solve it again for the rest of the demand. */
#ifndef SOLVER_METHODS_PATTERNS_DIVING_H
#define SOLVER_METHODS_PATTERNS_DIVING_H

#include "solver/methods/patterns/columns.h"
#include "solver/methods/search/portfolio.h"

enum {
    MOST_TYPES_TO_DIVE = 500
};

/* The value of a packing must be the sum of its sheets' costs. The kinds must outlive the search.
 * Adds nothing if the instance has more types than the above, or thousands of items on a sheet. */
void add_diving(struct portfolio *portfolio, int64_t share, const struct sheet_kind *kinds,
                size_t count);

#endif
