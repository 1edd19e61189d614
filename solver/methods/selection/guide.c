#include "solver/methods/selection/guide.h"

#include <math.h>

bool guide_init(struct guide *guide, const struct candidates *candidates)
{
    *guide = (struct guide){candidates, 0,
                            arena_array(candidates->arena, candidates->edges, sizeof(double)),
                            arena_array(candidates->arena, candidates->count, sizeof(double)),
                            arena_array(candidates->arena, candidates->edges + 1, sizeof(double))};
    return guide->edge_price != NULL && guide->share != NULL && guide->price_sums != NULL;
}

void guide_publish(struct guide *guide)
{
    for (size_t edge = 0; edge < guide->candidates->edges; edge++) {
        guide->edge_price[edge] = fmin(fmax(guide->edge_price[edge], 0), 0x1p53);
        guide->price_sums[edge + 1] = guide->price_sums[edge] + guide->edge_price[edge];
    }
    guide->edition++;
}
