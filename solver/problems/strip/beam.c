/* Each pass has a box just lower than the best packing. A beam on its own uses up the easy pieces
 * first, so those that a pass leaves out earn a bonus in the next ones. Most passes build only the
 * top of a good earlier one anew. */
#include "solver/problems/strip/beam.h"

#include "solver/methods/search/annealer.h"
#include "solver/methods/search/skyline_beam.h"

#include <math.h>

enum {
    NARROWEST = 16,
    FADING_PART = 30, /* of an urgency, or of a kept packing's lead, is lost in each pass */
    FEWEST_TO_REPACK = 30,
    /* In thousandths of an area: the mean for a step, and the piece's own for the others. */
    LEAST_STEP_COST = 10,
    MOST_STEP_COST = 70,
    LEAST_BONUS = 30,
    MOST_BONUS = 40,
    BONUS_FOR_SIZE = 10,
    URGENCY_GAIN = 60,
};

struct passes {
    struct skyline_beam beam;
    struct pieces pieces;
    int64_t *urgencies; /* by piece */
    int64_t mean_area;
    int64_t count;
    int64_t kept_shortfall; /* the area that the kept packing leaves out; it grows with age */
    bool is_under_way;
};

static int64_t area_of(const struct piece *piece)
{
    return piece->w * piece->h;
}

static int64_t thousandths(int64_t area, int64_t count)
{
    return (int64_t)((int128)area * count / 1000);
}

static size_t draw_pieces_to_repack(struct random *random, size_t count)
{
    if (random_index(random, 3) == 0)
        return count;
    do
        count = count * (size_t)random_between(random, 40, 90) / 100;
    while (count > FEWEST_TO_REPACK && random_index(random, 3) != 0);
    return count;
}

static bool begin_pass(struct search *search, struct passes *passes)
{
    struct skyline_beam *beam = &passes->beam;
    struct random *random = &search->task->random;
    const size_t count = passes->pieces.count;
    beam->height = (int32_t)(search->best - 1);
    passes->count++;
    beam->width = (size_t)min64((int64_t)beam->widest, NARROWEST * luby(passes->count));
    beam->step_cost =
        thousandths(passes->mean_area, random_between(random, LEAST_STEP_COST, MOST_STEP_COST));
    for (size_t i = 0; i < count; i++) {
        const int64_t area = area_of(&passes->pieces.at[i]);
        const int64_t for_size =
            (int64_t)(BONUS_FOR_SIZE * sqrt((double)area / (double)passes->mean_area));
        beam->bonuses[i] =
            passes->urgencies[i] +
            thousandths(area, for_size + random_between(random, LEAST_BONUS, MOST_BONUS));
    }
    search->work += 4 * (int64_t)count;
    return skyline_beam_start(beam, count - draw_pieces_to_repack(random, count));
}

/* Returns the area left out. */
static int64_t update_urgencies(struct passes *passes)
{
    const struct skyline_beam *beam = &passes->beam;
    bool is_placed[MOST_GENES] = {0};
    for (size_t i = 0; i < beam->count; i++)
        is_placed[beam->slots[i].gene] = true;
    int64_t shortfall = 0;
    for (size_t i = 0; i < passes->pieces.count; i++) {
        const int64_t area = area_of(&passes->pieces.at[i]);
        passes->urgencies[i] -= passes->urgencies[i] / FADING_PART;
        if (is_placed[i])
            continue;
        passes->urgencies[i] += thousandths(area, URGENCY_GAIN) + 1;
        shortfall += area;
    }
    return shortfall;
}

static void end_pass(struct search *search, struct passes *passes)
{
    struct skyline_beam *beam = &passes->beam;
    const int64_t shortfall = update_urgencies(passes);
    passes->kept_shortfall += passes->kept_shortfall / FADING_PART + 1;
    if (shortfall <= passes->kept_shortfall) {
        skyline_beam_keep(beam);
        passes->kept_shortfall = shortfall > 0 ? shortfall : passes->mean_area;
    }
    if (shortfall > 0)
        return;
    for (size_t i = 0; i < beam->count; i++) {
        const struct slot slot = beam->slots[i];
        const struct piece *piece = &passes->pieces.at[slot.gene];
        draft_place(search, piece->item, piece->turned != slot.turned, 0, slot.x, slot.y);
    }
    search_offer(search, draft_height(search));
}

static bool turn(struct search *search, void *state)
{
    struct passes *passes = state;
    const int64_t until = search->work + short_turn(search);
    while (search->work < until && search_step(search, 4)) {
        if (!passes->is_under_way && !begin_pass(search, passes))
            return false;
        passes->is_under_way = skyline_beam_advance(&passes->beam);
        if (!passes->is_under_way)
            end_pass(search, passes);
    }
    return true;
}

bool strip_add_beam(struct portfolio *portfolio, int64_t share)
{
    struct search *search = &portfolio->search;
    const struct instance *instance = search->instance;
    struct pieces pieces;
    if (instance->variant.guillotine || search->rectangles > MOST_GENES ||
        search->best > MAX_LENGTH || search->best * instance->width >= MOST_AREA_FOR_A_BEAM ||
        !search_pieces(search, ORDER_AREA, &pieces))
        return false;
    struct passes *passes = portfolio_add(portfolio, turn, sizeof *passes, share);
    if (passes == NULL || !skyline_beam_init(&passes->beam, search, pieces))
        return false;
    passes->pieces = pieces;
    passes->urgencies = search_array(search, pieces.count, sizeof *passes->urgencies);
    passes->kept_shortfall = (int64_t)instance_area(instance);
    passes->mean_area = passes->kept_shortfall / (int64_t)pieces.count;
    return true;
}
