/* Sweeps a beam along the path beside the best solution so far, twice as wide each time. */
#include "solver/methods/selection/selection_search.h"
#include "solver/problems/ufp/beam.h"
#include "solver/problems/ufp/problem.h"

enum {
    FIRST_WIDTH = 8,
    MOST_BYTES = 32 << 20,
    WORK_BETWEEN_OFFERS = 500, /* for each task */
};

struct sweeping {
    struct stages stages;
    struct beam beam;
    struct choice choice;
    uint8_t *given; /* by stage: the option of the solution that the sweep set out with */
    int64_t offered_at;
};

static bool set_up(struct search *search, struct sweeping *own, const struct candidates *candidates)
{
    if (!stages_init(&own->stages, candidates))
        return was_built(search, BUILDING_NO_MEMORY);
    own->given = search_array(search, own->stages.count, sizeof *own->given);
    return FIRST_WIDTH * beam_state_size(&own->stages) <= MOST_BYTES &&
           start_choice(search, &own->choice);
}

static bool set_out(struct search *search, struct sweeping *own)
{
    const struct selection_search *shared = search->shared;
    const struct candidates *candidates = &shared->candidates;
    const size_t width = own->beam.width == 0 ? FIRST_WIDTH : 2 * own->beam.width;
    if (own->beam.width == 0 && !set_up(search, own, candidates))
        return false;
    if (width * beam_state_size(&own->stages) <= MOST_BYTES &&
        !beam_init(&own->beam, &own->stages, width))
        return was_built(search, BUILDING_NO_MEMORY);
    stages_price(&own->stages, &shared->guide);
    for (size_t at = 0; at < own->stages.count; at++) {
        const struct stage *stage = &own->stages.at[at];
        const uint32_t holder =
            shared->best_holder[candidates->at[stage->options[1].candidate].bag];
        own->given[at] = 0;
        for (size_t i = 1; i < stage->count; i++)
            own->given[at] =
                stage->options[i].candidate + 1 == holder ? (uint8_t)i : own->given[at];
    }
    beam_restart(&own->beam, 0.5 + (double)random_index(&search->task->random, 16) / 10);
    search->work += 10 * (int64_t)candidates->count;
    return true;
}

static void offer(struct search *search, struct sweeping *own)
{
    const struct beam *beam = &own->beam;
    choice_clear(&own->choice);
    for (uint32_t at = beam->now.list[0]; at != 0; at = beam->trail.links[at].older)
        (void)choice_try(&own->choice, beam->trail.links[at].candidate);
    for (size_t at = beam->stage; at < own->stages.count; at++)
        if (own->given[at] != 0)
            (void)choice_try(&own->choice, own->stages.at[at].options[own->given[at]].candidate);
    search->work += 10 * (int64_t)own->stages.candidates->count;
    own->offered_at = search->work;
    offer_choice(search, &own->choice);
}

static bool turn(struct search *search, void *state)
{
    struct sweeping *own = state;
    const struct selection_search *shared = search->shared;
    const int64_t end = search->work + TURN_WORK;
    if (shared->guide.edition == 0) {
        search->work = end;
        return awaits_guide(shared);
    }
    if (own->beam.stage == own->stages.count && !set_out(search, own))
        return false;
    while (search->work < end && own->beam.stage < own->stages.count)
        search->work += beam_advance(&own->beam, own->given[own->beam.stage]);
    if (own->beam.stage == own->stages.count ||
        search->work - own->offered_at > WORK_BETWEEN_OFFERS * (int64_t)shared->candidates.count)
        offer(search, own);
    return true;
}

void ufp_add_sweeps(struct portfolio *portfolio, int64_t share)
{
    (void)portfolio_add(portfolio, turn, sizeof(struct sweeping), share);
}
