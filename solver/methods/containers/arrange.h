/* Whether a few containers fit in the box together, and where. */
#ifndef SOLVER_METHODS_CONTAINERS_ARRANGE_H
#define SOLVER_METHODS_CONTAINERS_ARRANGE_H

#include "solver/methods/search/search.h"

enum {
    MOST_ARRANGED = 8
};

/* Spends a little work, and a step now and then, so that a step is about as long as in a search of
 * layouts. False if the search is over or its work has passed `until`. */
bool work_until(struct search *search, int64_t until, int64_t work);

/* Sets the places of the boxes, each of which fits alone. Every arrangement is tried, pinwheels
 * too unless the instance asks for guillotine cuts. Returns false if there is none, and also if the
 * search is over or its work passes `until`. */
bool arrange_boxes(struct search *search, int64_t until, struct region *boxes, size_t count);

#endif
