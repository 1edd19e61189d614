#include "solver/problems/ufp/beam.h"

#include "core/random.h"

#include <math.h>
#include <string.h>

enum {
    LINKS_FOR_A_STATE = 32
};

static size_t flag_words(const struct stages *stages)
{
    return (stages->flags + 31) / 32;
}

size_t beam_state_size(const struct stages *stages)
{
    return 2 * sizeof(int32_t) * (flag_words(stages) + padded(stages->span)) +
           sizeof(struct child) * MOST_OPTIONS + 2 * sizeof(struct link) * LINKS_FOR_A_STATE;
}

static bool layer_init(struct layer *layer, const struct beam *beam, struct arena *arena)
{
    *layer = (struct layer){0, arena_array(arena, beam->width, sizeof *layer->states),
                            arena_array(arena, beam->width, beam->row_size * sizeof(int32_t)),
                            arena_array(arena, beam->width, sizeof *layer->list)};
    return layer->states != NULL && layer->rows != NULL && layer->list != NULL;
}

bool beam_init(struct beam *beam, const struct stages *stages, size_t width)
{
    const struct candidates *candidates = stages->candidates;
    if (beam->keys == NULL) {
        beam->stages = stages;
        beam->flag_words = flag_words(stages);
        beam->row_size = beam->flag_words + padded(stages->span);
        beam->keys = arena_array(candidates->arena, candidates->edges + 1, sizeof *beam->keys);
        if (beam->keys == NULL || !forecast_init(&beam->forecast, stages))
            return false;
        struct random random = {0};
        for (size_t edge = 0; edge <= candidates->edges; edge++)
            beam->keys[edge] = random_next(&random);
    }
    beam->width = width;
    return layer_init(&beam->now, beam, candidates->arena) &&
           layer_init(&beam->next, beam, candidates->arena) &&
           successors_init(&beam->successors, width * MOST_OPTIONS, candidates->arena) &&
           trail_init(&beam->trail, 2 * (stages->count + 1) + LINKS_FOR_A_STATE * width,
                      candidates->arena);
}

void beam_restart(struct beam *beam, double stiffness)
{
    const struct stage *stage = beam->stages->at;
    forecast_restart(&beam->forecast, stiffness);
    beam->stage = 0;
    beam->trail.count = beam->now.count = 1;
    beam->now.states[0] = (struct child){0};
    beam->now.list[0] = 0;
    memset(beam->now.rows, 0, beam->row_size * sizeof *beam->now.rows);
    for (size_t edge = stage->first; edge < stage->end; edge++)
        beam->now.rows[beam->flag_words + edge - stage->first] =
            (int32_t)beam->stages->candidates->capacity[edge];
}

static uint64_t key_of_flag(int32_t flag)
{
    return random_next(&(struct random){~(uint64_t)flag});
}

static bool has_flag(const int32_t *row, int32_t flag)
{
    return flag != NO_FLAG && ((uint32_t)row[flag / 32] >> flag % 32 & 1) != 0;
}

/* The state's children for a range of the options. The edges before the next stage's first close,
 * and their unused room is lost. */
static void branch(struct beam *beam, const struct stage *stage, uint32_t parent,
                   uint32_t first_option, size_t end_option)
{
    const struct candidates *candidates = beam->stages->candidates;
    const double *price = beam->stages->edge_price;
    const int32_t *row = beam->now.rows + parent * beam->row_size;
    const int32_t *room = row + beam->flag_words;
    const size_t closed = stage[1].first;
    const bool is_used = has_flag(row, stage->flag);
    struct child common = beam->now.states[parent];
    for (size_t edge = stage->first; edge < closed; edge++) {
        const int32_t left = room[edge - stage->first];
        common.loss += price[edge] * left;
        common.hash -= (beam->keys[edge + 1] - beam->keys[edge]) *
                       (uint64_t)(candidates->capacity[edge] - left);
    }
    common.hash -= is_used && stage->ends_bag ? key_of_flag(stage->flag) : 0;
    for (uint32_t i = first_option; i < (is_used ? 1 : end_option); i++) {
        struct child child = {common.loss + (is_used ? 0 : stage->options[i].loss),
                              common.hash,
                              common.took << 1 | (i > 0),
                              forecast_loss(&beam->forecast, room, i),
                              parent,
                              i};
        if (child.forecast < 0)
            continue;
        if (i > 0) {
            const struct candidate *candidate = &candidates->at[stage->options[i].candidate];
            size_t edge = candidate->first;
            for (; edge < candidate->end && edge < closed; edge++)
                child.loss -= price[edge] * (double)candidate->h;
            child.hash += (beam->keys[candidate->end] - beam->keys[edge]) * (uint64_t)candidate->h;
            child.hash += stage->ends_bag ? 0 : key_of_flag(stage->flag);
        }
        successors_admit(&beam->successors, child);
    }
}

static void adopt(struct beam *beam, const struct stage *stage, const struct child *child)
{
    const size_t state = beam->next.count++;
    const int32_t *from = beam->now.rows + child->parent * beam->row_size;
    int32_t *row = beam->next.rows + state * beam->row_size;
    for (size_t word = 0; word < beam->flag_words; word++)
        row[word] = from[word];
    if (stage->flag != NO_FLAG &&
        (stage->ends_bag ? has_flag(row, stage->flag) : child->option > 0))
        row[stage->flag / 32] ^= (int32_t)(1U << stage->flag % 32);

    const size_t shift = stage[1].first - stage->first;
    const int32_t *restrict before = from + beam->flag_words + shift;
    const int32_t *restrict demands =
        beam->forecast.demands + child->option * beam->forecast.span + shift;
    int32_t *restrict room = row + beam->flag_words;
    const size_t kept = stage->end - stage[1].first;
    for (size_t at = 0; at < kept; at++)
        room[at] = before[at] - demands[at];
    for (size_t edge = stage->end; edge < stage[1].end; edge++)
        room[edge - stage[1].first] = (int32_t)beam->stages->candidates->capacity[edge];

    const uint32_t list = beam->now.list[child->parent];
    beam->next.states[state] = *child;
    beam->next.list[state] =
        child->option == 0
            ? list
            : trail_extend(&beam->trail, list, stage->options[child->option].candidate);
}

/* Where the states share too little of their past, the later half of them go. */
static void make_room_in_trail(struct beam *beam)
{
    if (beam->trail.count + beam->width <= beam->trail.capacity)
        return;
    trail_keep(&beam->trail, beam->now.list, beam->now.count);
    while (beam->trail.count > beam->trail.capacity / 4 * 3) {
        beam->now.count = (beam->now.count + 1) / 2;
        trail_keep(&beam->trail, beam->now.list, beam->now.count);
    }
}

int64_t beam_advance(struct beam *beam, size_t given)
{
    const struct stage *stage = &beam->stages->at[beam->stage++];
    make_room_in_trail(beam);
    forecast_enter(&beam->forecast, stage);
    successors_clear(&beam->successors, beam->now.count * stage->count);
    branch(beam, stage, 0, (uint32_t)given, given + 1);
    for (uint32_t parent = 0; parent < beam->now.count; parent++)
        branch(beam, stage, parent, 0, stage->count);
    if (stage->count > 2 && beam->successors.count > beam->width)
        successors_thin(&beam->successors, (uint32_t)sqrt(sqrt((double)beam->width)));
    successors_cull(&beam->successors, beam->width);

    beam->next.count = 0;
    for (size_t i = 0; i < beam->successors.count; i++)
        adopt(beam, stage, &beam->successors.children[i]);
    const struct layer done = beam->now;
    beam->now = beam->next;
    beam->next = done;
    const size_t span = beam->forecast.span;
    return (int64_t)(stage->count * (span / 2 + done.count * (40 + span + beam->flag_words) / 16));
}
