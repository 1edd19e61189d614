/* The room that is still free in a draft, as disjoint boxes. It can be transposed, so that a method
 * written for horizontal pieces serves the vertical ones too. */
#ifndef SOLVER_METHODS_SLICES_ROOM_H
#define SOLVER_METHODS_SLICES_ROOM_H

#include "solver/methods/search/search.h"

/* The height of a box that is open at the top. */
#define OPEN_HEIGHT (INT64_MAX / 4)

/* Starts with only its search set. When memory or time runs out in a function that takes a room,
 * the search is over and the draft is of no use. */
struct room {
    struct search *search;
    struct structure boxes;
    struct arena arena; /* scratch, until room_free */
    bool is_transposed;
    int64_t solves; /* of a linear program so far, for the owner to count as steps */
};

void room_free(struct room *room);

/* Zeroed scratch, or NULL. */
void *room_array(struct room *room, size_t count, size_t size);

/* Whether there is time to go on. It spends no step. */
bool room_goes_on(struct room *room);

/* Returns whether the search goes on. */
bool room_sort(struct room *room, enum order order, struct pieces pieces);

/* Ignores a box that is empty. */
void room_add(struct room *room, int64_t x, int64_t y, int64_t w, int64_t h);

/* Takes all the boxes out, smallest first, as scratch. The caller adds what it does not use. */
struct structure room_take(struct room *room);

/* Cuts the room anew, into boxes that are as wide as they can be. Does nothing for a guillotine
 * instance, whose cuts must stay. */
void room_widen(struct room *room);

/* Swaps the axes of the boxes and of these pieces. */
void room_transpose(struct room *room, struct pieces pieces);

/* These add to the draft, in the room's axes. */
void room_place(struct room *room, struct piece piece, int64_t x, int64_t y);
void room_outline(struct room *room, struct region region);

/* Says so in the run's remark if its packing has more regions than a run can store. */
void remark_on_regions(struct task *task);

#endif
