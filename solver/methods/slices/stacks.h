/* Packs horizontal pieces in stacks (section 3.3.1): groups their widths, packs the groups' slices
 * by the configuration program, and turns the slices back into pieces. */
#ifndef SOLVER_METHODS_SLICES_STACKS_H
#define SOLVER_METHODS_SLICES_STACKS_H

#include "solver/methods/slices/room.h"

/* A horizontal container. */
struct stack {
    int64_t w, h;
    size_t first, count; /* the pieces that it is given, of which only the last may pass its top */
};

/* Lemma 28: gives each stack the next pieces until it is full. Both come by falling width. If the
 * stacks can hold the pieces' slices, every piece is given out; if not, some are passed over. */
void unslice(struct pieces pieces, struct stack *const *stacks, size_t count);

/* Packs the pieces into the room's boxes, with at most that many groups and at the program's
 * resolution. A piece that passes the top of its stack stays there if the box has the height to
 * spare. Those that are not packed stay in the list, and what is not used stays in the room. */
void stack_pieces(struct room *room, struct pieces *pieces, size_t most_groups, int64_t resolution);

#endif
