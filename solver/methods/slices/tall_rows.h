/* A vertical line meets at most two pieces that are higher than a third of the optimum. So, as in
 * section 3.2, they go by height into two rows of vertical containers: one stands on the floor from
 * the left wall, and one hangs from the ceiling from the right wall. */
#ifndef SOLVER_METHODS_SLICES_TALL_ROWS_H
#define SOLVER_METHODS_SLICES_TALL_ROWS_H

#include "solver/methods/slices/room.h"

struct tall_rows {
    int64_t height;         /* of the box, which has the strip's width */
    int64_t least_h;        /* of a piece in a row */
    int64_t floor_width;    /* the most that the standing row takes */
    bool alternates;        /* it takes every other piece, rather than the highest */
    int64_t levels;         /* the pieces' heights are rounded up to about so many (Lemma 21) */
    size_t most_containers; /* in both rows */
    bool spares_column;     /* if no row hangs, all right of the standing row is one box */
};

/* Takes the pieces that it places from the list, which is by falling height, and adds the space
 * between the rows to the room, in boxes as wide as they can be. For a guillotine instance no row
 * hangs. Returns the number of containers. */
size_t place_tall_rows(struct room *room, struct pieces *pieces, struct tall_rows plan);

#endif
