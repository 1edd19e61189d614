#include "solver/problems/ufp/forecast.h"

#include <math.h>
#include <string.h>

bool forecast_init(struct forecast *forecast, const struct stages *stages)
{
    struct arena *arena = stages->candidates->arena;
    const size_t span = padded(stages->span);
    *forecast = (struct forecast){
        .stages = stages,
        .edges = arena_array(arena, stages->candidates->edges + 1, sizeof *forecast->edges),
        .weights = arena_array(arena, span, sizeof(float)),
        .targets = arena_array(arena, span, MOST_OPTIONS * sizeof(float)),
        .demands = arena_array(arena, span, MOST_OPTIONS * sizeof(int32_t)),
    };
    return forecast->edges != NULL && forecast->weights != NULL && forecast->targets != NULL &&
           forecast->demands != NULL;
}

/* Adds that part of a task's demand, and of its profit for one edge. */
static void expect(struct outlook *outlook, const struct candidate *candidate, double part)
{
    outlook->demand += part * (double)candidate->h;
    outlook->rate += part * (double)candidate->profit / (candidate->end - candidate->first);
}

void forecast_restart(struct forecast *forecast, double stiffness)
{
    const struct stages *stages = forecast->stages;
    const struct candidates *candidates = stages->candidates;
    struct outlook *edges = forecast->edges;
    forecast->stiffness = stiffness;
    memset(edges, 0, (candidates->edges + 1) * sizeof *edges);
    for (const struct stage *stage = stages->at; stage < stages->at + stages->count; stage++) {
        for (size_t i = 1; i < stage->count; i++) {
            const struct candidate *candidate = &candidates->at[stage->options[i].candidate];
            expect(&edges[candidate->first], candidate, 1 / (double)(stage->count - 1));
            expect(&edges[candidate->end], candidate, -1 / (double)(stage->count - 1));
            expect(&edges[0], candidate, 1 / (double)candidates->count);
        }
    }
    for (size_t edge = 0; edge < candidates->edges; edge++) {
        edges[edge].room = (double)candidates->capacity[edge];
        edges[edge + 1].demand += edges[edge].demand;
        edges[edge + 1].rate += edges[edge].rate;
    }
}

/* Half the slope of the edge's price against its room, kept where a float's square cannot overflow.
 */
static float weight_of(const struct forecast *forecast, size_t edge)
{
    const double demand = fmax(forecast->edges[edge].demand, 1);
    const double price =
        (forecast->edges[edge].rate / demand + forecast->stages->edge_price[edge]) / 2;
    return (float)fmin(fmax(forecast->stiffness * price / demand / 2, 0), 0x1p40);
}

void forecast_enter(struct forecast *forecast, const struct stage *stage)
{
    const size_t span = forecast->span = padded(stage->end - stage->first);
    memset(forecast->demands, 0, stage->count * span * sizeof *forecast->demands);
    for (size_t i = 1; i < stage->count; i++) {
        const struct candidate *candidate =
            &forecast->stages->candidates->at[stage->options[i].candidate];
        struct outlook gone = {stage->options[i].share * (double)candidate->h, 0, 0};
        expect(&gone, candidate, 1 / (double)(stage->count - 1));
        for (size_t edge = candidate->first; edge < candidate->end; edge++) {
            forecast->demands[i * span + edge - stage->first] = (int32_t)candidate->h;
            forecast->edges[edge].room -= gone.room;
            forecast->edges[edge].demand -= gone.demand;
            forecast->edges[edge].rate -= gone.rate;
        }
    }
    for (size_t at = 0, edge = stage->first; at < span; at++, edge++) {
        const bool stays_open = edge >= stage[1].first && edge < stage->end;
        const double room = stays_open ? forecast->edges[edge].room : 0;
        forecast->weights[at] = stays_open ? weight_of(forecast, edge) : 0;
        for (size_t i = 0; i < stage->count; i++)
            forecast->targets[i * span + at] = (float)(room + forecast->demands[i * span + at]);
    }
}

float forecast_loss(const struct forecast *forecast, const int32_t *room, size_t option)
{
    const int32_t *demands = forecast->demands + option * forecast->span;
    const float *targets = forecast->targets + option * forecast->span;
    float sums[LANES] = {0};
    int32_t signs[LANES] = {0};
    for (size_t at = 0; at < forecast->span; at += LANES) {
        for (size_t lane = 0; lane < LANES; lane++) {
            const float distance = (float)room[at + lane] - targets[at + lane];
            sums[lane] += forecast->weights[at + lane] * distance * distance;
            signs[lane] |= room[at + lane] - demands[at + lane];
        }
    }
    float sum = 0;
    int32_t sign = 0;
    for (size_t lane = 0; lane < LANES; lane++) {
        sum += sums[lane];
        sign |= signs[lane];
    }
    return sign < 0 ? -1 : sum;
}
