#include "solver/methods/selection/lagrangian.h"

#include <string.h>

bool lagrangian_init(struct lagrangian *sum, const struct candidates *candidates)
{
    *sum = (struct lagrangian){
        .candidates = candidates,
        .bag_gain = arena_array(candidates->arena, candidates->bags, sizeof *sum->bag_gain),
    };
    return sum->bag_gain != NULL;
}

void lagrangian_start(struct lagrangian *sum, int bits)
{
    sum->bits = bits;
    sum->total = 0;
    memset(sum->bag_gain, 0, sum->candidates->bags * sizeof *sum->bag_gain);
}
