/* The tasks that many partial solutions have chosen, as lists that share their older parts. */
#ifndef SOLVER_PROBLEMS_UFP_TRAIL_H
#define SOLVER_PROBLEMS_UFP_TRAIL_H

#include "core/memory.h"

#include <stdint.h>

/* A list is the index of its newest link, and 0 is the empty one. */
struct trail {
    struct link {
        uint32_t candidate, older;
    } * links;
    uint32_t *moved; /* scratch */
    size_t count, capacity;
};

/* Returns false if memory runs out. */
bool trail_init(struct trail *trail, size_t capacity, struct arena *arena);

/* The caller sees to it that there is room. */
static inline uint32_t trail_extend(struct trail *trail, uint32_t list, uint32_t candidate)
{
    trail->links[trail->count] = (struct link){candidate, list};
    return (uint32_t)trail->count++;
}

/* Drops the links that none of these lists has, and renumbers the lists. */
void trail_keep(struct trail *trail, uint32_t *lists, size_t count);

#endif
