#include "solver/problems/ufp/trail.h"

#include <string.h>

bool trail_init(struct trail *trail, size_t capacity, struct arena *arena)
{
    *trail = (struct trail){arena_array(arena, capacity, sizeof *trail->links),
                            arena_array(arena, capacity, sizeof *trail->moved), 1, capacity};
    return trail->links != NULL && trail->moved != NULL;
}

void trail_keep(struct trail *trail, uint32_t *lists, size_t count)
{
    memset(trail->moved, 0, trail->count * sizeof *trail->moved);
    for (size_t i = 0; i < count; i++)
        for (uint32_t at = lists[i]; at != 0 && trail->moved[at] == 0; at = trail->links[at].older)
            trail->moved[at] = 1;
    const size_t before = trail->count;
    trail->count = 1;
    for (size_t at = 1; at < before; at++)
        if (trail->moved[at] != 0)
            trail->moved[at] = trail_extend(trail, trail->moved[trail->links[at].older],
                                            trail->links[at].candidate);
    for (size_t i = 0; i < count; i++)
        lists[i] = trail->moved[lists[i]];
}
