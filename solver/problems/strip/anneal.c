/* A height gives a search nothing to steer by, since nearly all sequences share it. So the height
 * is fixed below the best, and the annealing is for the most area within it. */
#include "solver/methods/constructions/maxrects.h"
#include "solver/methods/search/annealer.h"
#include "solver/methods/search/construct.h"
#include "solver/problems/strip/problem.h"

enum {
    HEAT_PART = 32,   /* a round starts at this part of the mean area */
    ROUND_WORK = 120, /* of the shortest round, for each pair of pieces */
    MOST_IN_A_FRAME = 250,
    FRAME_PART = 1000, /* a piece of a frame has at least this part of all the area */
};

struct lowering {
    struct annealer annealer;
    bool is_frame;
    int64_t area; /* of the genes */
    int64_t rounds;
    int64_t length, work_left; /* of this round */
    int64_t heat;
    int64_t stride;  /* how far below the best to aim */
    int64_t reached; /* the lowest that the genes have been packed, or the best if that is lower */
    bool at_the_bound; /* this round aims there instead */
};

static enum outcome fill_in(struct task *task)
{
    return maxrects_pack(task, (enum order)task->choices[0], FIT_LOWEST, true);
}

static void offer(struct search *search, struct lowering *lowering)
{
    const struct annealer *annealer = &lowering->annealer;
    decoder_draft(&annealer->decoder, annealer->sequence.genes, 0, 0);
    const int64_t height = draft_height(search);
    lowering->reached = height;
    if (lowering->is_frame)
        (void)construct(search, fill_in,
                        &(int64_t){lowering->rounds % 2 == 0 ? ORDER_HEIGHT : ORDER_AREA});
    else
        search_offer(search, height);
}

/* Sets the box, and goes on lowering it for as long as everything fits. */
static void aim(struct search *search, struct lowering *lowering)
{
    struct annealer *annealer = &lowering->annealer;
    for (;;) {
        lowering->reached = min64(lowering->reached, search->best);
        if (lowering->reached <= search->bound) {
            /* The frame is as low as is any use, but the rest did not fit around it. */
            lowering->work_left = 0;
            return;
        }
        const int64_t height = lowering->at_the_bound
                                   ? search->bound
                                   : max64(search->bound, lowering->reached - lowering->stride);
        annealer->box.height = (int32_t)height;
        annealer->room = search->instance->width * height;
        if (!annealer_restart(annealer) || annealer->value < lowering->area)
            return;
        offer(search, lowering);
        lowering->stride = min64(2 * lowering->stride, MAX_LENGTH);
    }
}

static void begin_round(struct search *search, struct lowering *lowering)
{
    struct annealer *annealer = &lowering->annealer;
    struct random *random = &search->task->random;
    const int64_t count = (int64_t)annealer->sequence.count;
    lowering->rounds++;
    lowering->reached = search->best;
    lowering->stride = max64(1, (search->best - search->bound) / 8);
    lowering->at_the_bound = lowering->rounds > 2 && random_index(random, 4) == 0;
    lowering->heat = lowering->area / count / HEAT_PART;
    annealer->decoding = random_index(random, 4) == 0 ? DECODE_LOWEST_GAP : DECODE_NARROWEST_GAP;
    if (search->instance->variant.guillotine)
        annealer->decoding = DECODE_CUTS;
    annealer->box.height = (int32_t)search->best;
    annealer_reorder(annealer);
    lowering->length = lowering->work_left = count * count * ROUND_WORK * luby(lowering->rounds);
    aim(search, lowering);
}

static bool turn(struct search *search, void *state)
{
    struct lowering *lowering = state;
    struct annealer *annealer = &lowering->annealer;
    if (search->best >= MAX_LENGTH)
        return false;
    if (lowering->work_left <= 0)
        begin_round(search, lowering);
    else if (annealer->box.height >= search->best || annealer->box.height < search->bound)
        aim(search, lowering);
    const int64_t start = search->work;
    const int64_t until = start + min64(TURN_WORK, lowering->length / 16 + 1);
    annealer->temperature =
        (int64_t)((int128)lowering->heat * lowering->work_left / lowering->length);
    while (lowering->work_left > 0 && annealer_run(annealer, until)) {
        if (annealer->value == lowering->area) {
            offer(search, lowering);
            lowering->work_left = max64(lowering->work_left, lowering->length / 2);
            aim(search, lowering);
        }
    }
    lowering->work_left -= search->work - start;
    return true;
}

static void add_lowering(struct portfolio *portfolio, struct pieces pieces, int64_t share)
{
    struct search *search = &portfolio->search;
    if (search->best >= MAX_LENGTH)
        return;
    struct lowering *lowering = portfolio_add(portfolio, turn, sizeof *lowering, share);
    if (lowering == NULL || !annealer_init(&lowering->annealer, search, pieces.count, 0))
        return;
    struct annealer *annealer = &lowering->annealer;
    lowering->is_frame = pieces.count < search->rectangles;
    annealer->box.width = (int32_t)search->instance->width;
    for (size_t i = 0; i < pieces.count; i++) {
        const int64_t area = pieces.at[i].w * pieces.at[i].h;
        annealer->sequence.genes[annealer->sequence.count++] = gene_of(pieces.at[i], area);
        lowering->area += area;
    }
}

void strip_add_annealing(struct portfolio *portfolio, int64_t share)
{
    struct search *search = &portfolio->search;
    struct pieces pieces;
    if (search->rectangles <= MOST_GENES && search_pieces(search, ORDER_AREA, &pieces))
        add_lowering(portfolio, pieces, share);
}

void strip_add_framing(struct portfolio *portfolio, int64_t share)
{
    struct search *search = &portfolio->search;
    const struct instance *instance = search->instance;
    const int128 all = instance_area(instance);
    struct piece large[FRAME_PART];
    struct pieces frame = {large, 0};
    for (size_t i = 0; i < instance->item_count && !instance->variant.guillotine; i++)
        if ((int128)instance->items[i].w * instance->items[i].h * FRAME_PART >= all)
            for (uint32_t copy = 0; copy < instance->items[i].copies; copy++)
                large[frame.count++] = piece_of(instance, i);
    if (!pieces_sort(search->task, ORDER_AREA, frame))
        search_starve(search);
    frame.count = (size_t)min64((int64_t)frame.count, MOST_IN_A_FRAME);
    if (frame.count > 1 && 2 * frame.count < search->rectangles)
        add_lowering(portfolio, frame, share);
}
