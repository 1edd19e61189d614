/* Rectangles that are fixed along one axis, and need heights along the other: the tasks of sap, or
 * tiles whose projection is known. */
#ifndef SOLVER_OPINION_HEIGHTS_H
#define SOLVER_OPINION_HEIGHTS_H

#include "solver/opinion/coordinate.h"

struct slab {
    int64_t start, end;
    int64_t thickness, ceiling; /* the first is at most the second */
    int64_t height;             /* of its bottom, after ANSWER_YES */
    bool is_blamed;             /* after ANSWER_NO: these alone have no heights either */
};

/* Slab i is there if variable `present` + i is true. Returns the slabs' coordinates, which live as
 * long as the formula, or NULL if it has failed. */
const struct coordinate *heights_encode(struct formula *formula, const struct slab *slabs,
                                        size_t count, int present);

enum answer heights_find(struct inquiry *inquiry, struct slab *slabs, size_t count,
                         int64_t patience);

#endif
