/* Linear grouping (Kenyon and Rémila 2000; Lemma 29): many widths become a few. */
#ifndef SOLVER_METHODS_SLICES_GROUPING_H
#define SOLVER_METHODS_SLICES_GROUPING_H

#include "solver/base/pieces.h"

/* So many slices of unit height, none wider than w. */
struct group {
    int64_t w, slices;
};

/* Cuts the stack of the pieces, which come by falling width, into at most `most` groups of equal
 * height g, and rounds each up to its widest slice. A group then fits where the one before it lay,
 * so all the rounding costs a strip at most g. Groups of one width are joined, and pieces of at
 * most `most` widths are not rounded. Returns the number of groups, which go by falling width. */
size_t group_linearly(struct pieces pieces, size_t most, struct group *groups);

#endif
