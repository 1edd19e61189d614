/* How full a box is under the strongest pairs of scales. A set that overfills one cannot fit. */
#ifndef SOLVER_METHODS_FIT_LOADS_H
#define SOLVER_METHODS_FIT_LOADS_H

#include "solver/methods/bounds/scale_pairs.h"
#include "solver/methods/search/search.h"

/* The first is the plain area. */
enum {
    LOADS = MOST_SCALE_PAIRS + 1
};

struct load {
    int64_t under[LOADS];
};

struct loads {
    struct load capacity;
    struct load *of_item;
};

/* Returns false if memory runs out. */
bool loads_init(struct loads *loads, struct search *search);

static inline bool load_fits(const struct load *room, const struct load *item)
{
    bool fits = true;
    for (size_t i = 0; i < LOADS; i++)
        fits &= item->under[i] <= room->under[i];
    return fits;
}

/* Takes an item from the room, or with -1 gives it back. */
static inline void load_take(struct load *room, const struct load *item, int64_t times)
{
    for (size_t i = 0; i < LOADS; i++)
        room->under[i] -= times * item->under[i];
}

#endif
