/* The state of the search by valleys, for its pruning to look at. */
#ifndef SOLVER_METHODS_FIT_VALLEYS_H
#define SOLVER_METHODS_FIT_VALLEYS_H

#include "solver/methods/fit/fit.h"

/* From `x` to the next one's, everything below `y` is taken or given up. */
struct step {
    int32_t x, y;
};

/* Steps 0 and `last` + 1 are the walls. Neighbours between them are never level. */
struct profile {
    struct step at[2 * MOST_TO_FIT + 4];
    size_t last;
};

struct kind {
    int32_t w, h;
    int32_t copies, left; /* in the question, and not yet placed */
    uint32_t item;
    int64_t area;
};

struct stage {
    int32_t width, height;
    bool rotate;
    struct kind kinds[MOST_TO_FIT];
    size_t kind_count;
};

/* False if the items that are left surely do not fit above the profile, with `spare` area to lose.
 * Adds to `work`. */
bool valleys_may_hold(const struct stage *stage, const struct profile *profile, int64_t spare,
                      int64_t *work);

#endif
