#include "solver/methods/lp/primal_dual.h"

bool variables_init(struct variables *variables, size_t count, struct arena *arena)
{
    double *room = arena_array(arena, count, 3 * sizeof *room);
    if (room == NULL)
        return false;
    *variables = (struct variables){room, room + count, room + 2 * count, count};
    return true;
}

void variables_restart(const struct variables *variables, int64_t iterations)
{
    for (size_t i = 0; i < variables->count; i++) {
        variables->value[i] = variables->sum[i] / (double)iterations;
        variables->sum[i] = 0;
    }
}
