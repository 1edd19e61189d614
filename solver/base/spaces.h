/* Free room, kept as the maximal empty rectangles, which may overlap one another. */
#ifndef SOLVER_BASE_SPACES_H
#define SOLVER_BASE_SPACES_H

#include "solver/base/task.h"

struct space {
    int64_t left, bottom, right, top;
};

struct space_list {
    struct space *at;
    size_t count, capacity;
};

/* Starts with only its arena set. The functions that change it return false if memory runs out. */
struct spaces {
    struct arena *arena;
    struct space_list open;
    struct space_list touching, parts; /* scratch */
};

/* Which space a piece goes to; it lies in the lower left corner. Ties go to the lowest, then the
 * leftmost. */
enum fit_rule {
    FIT_LOWEST,     /* the lowest top edge */
    FIT_SHORT_SIDE, /* the least left over along one side */
    FIT_AREA,       /* the smallest space */
    FIT_LEFTMOST,   /* the leftmost right edge */
};

/* Indexed by the rule; ends with NULL. */
extern const char *const fit_rule_names[];

struct spot {
    struct piece piece; /* as it would lie */
    int64_t x, y;
    int64_t score[2]; /* the lower the better */
    bool found;
};

/* Adds room that meets none of the room there is. */
bool spaces_add(struct spaces *spaces, struct space space);

/* Replaces `best`, which starts zeroed, if this piece has a better spot. */
void spaces_search(const struct spaces *spaces, struct piece piece, enum fit_rule rule,
                   struct spot *best);

/* Takes the spot's rectangle out of the room, and forgets any space that is narrower than
 * `least_w` or lower than `least_h`. */
bool spaces_occupy(struct spaces *spaces, const struct spot *spot, int64_t least_w,
                   int64_t least_h);

#endif
