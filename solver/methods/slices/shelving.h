/* Shelves in the free boxes, for the medium pieces (Lemma 22) and the small ones (Lemma 32). A
 * shelf takes what NFDH would put on it, and then any later piece that fits. So Lemmas 1 and 2
 * hold. */
#ifndef SOLVER_METHODS_SLICES_SHELVING_H
#define SOLVER_METHODS_SLICES_SHELVING_H

#include "solver/methods/slices/room.h"

/* Fills the room's boxes, smallest first. The pieces that are not packed stay in the list. If there
 * are any, and no piece is over w by h, then each box holds an area of at least (its width - w)
 * times (its height - 2h). */
void shelve_in_boxes(struct room *room, struct pieces *pieces);

/* The same, with columns for shelves. */
void shelve_in_columns(struct room *room, struct pieces *pieces);

/* Packs all the pieces in a band across the strip, above the draft. The band is no higher than the
 * tallest of them plus twice their area over the strip's width. It is the room's last use. */
void shelve_on_top(struct room *room, struct pieces pieces);

#endif
