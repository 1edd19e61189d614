/* Works with one bin fewer than the best. The pieces without a place wait in a pool, and grow
 * heavier while they wait. A move repacks one bin with a piece from the pool, and stands if the bin
 * is then no lighter; what it pushes out joins the pool. So the awkward pieces settle, and the easy
 * ones circulate until they find room. */
#include "solver/methods/search/annealer.h"
#include "solver/problems/bins/problem.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_RECTANGLES = 200000,
    MOST_FILLERS = 12,
    MOVES_PER_GROWTH = 4,  /* for each piece */
    GROWTH_PART = 10,      /* of a piece's first weight */
    UNIT_WEIGHT = 1 << 20, /* of a whole bin's area */
};
#define NONE UINT32_MAX
#define HEAVIEST (INT64_C(1) << 48)

struct member {
    struct gene gene; /* its value is its weight; in a bin, it lies as it is placed */
    int32_t x, y;
    uint32_t next; /* in its bin, in the order of the sequence that packed it */
};

struct bin {
    uint32_t first, count;
    int64_t area;
    enum decoding decoding;
};

struct ejection {
    struct decoder decoder;
    struct member *members;
    struct bin *bins;
    size_t bin_count;
    uint32_t *pool;
    size_t pool_count;
    int64_t working_on; /* the best value when the bins were taken from the search */
    int64_t moves;
    /* The move at hand. */
    struct gene genes[MOST_GENES];
    uint32_t ids[MOST_GENES];
};

static int64_t area_of(const struct gene *gene)
{
    return (int64_t)gene->w * gene->h;
}

static int64_t base_weight(const struct instance *instance, const struct gene *gene)
{
    return (int64_t)((int128)area_of(gene) * UNIT_WEIGHT / instance->width / instance->height) + 1;
}

static void empty_lightest_bin(struct ejection *ejection)
{
    struct bin *lightest = ejection->bins;
    for (struct bin *bin = ejection->bins; bin < ejection->bins + ejection->bin_count; bin++)
        lightest = bin->area < lightest->area ? bin : lightest;
    for (uint32_t id = lightest->first; id != NONE; id = ejection->members[id].next)
        ejection->pool[ejection->pool_count++] = id;
    *lightest = ejection->bins[--ejection->bin_count];
}

static void take_from_search(struct search *search, struct ejection *ejection)
{
    const struct instance *instance = search->instance;
    ejection->bin_count = (size_t)search->best;
    ejection->pool_count = 0;
    for (size_t i = 0; i < ejection->bin_count; i++)
        ejection->bins[i] = (struct bin){
            .first = NONE, .decoding = instance->variant.guillotine ? DECODE_CUTS : DECODE_CORNERS};
    for (uint32_t id = (uint32_t)search->rectangles; id-- > 0;) {
        const struct placement *at = &search->task->packing.placements[id];
        struct bin *bin = &ejection->bins[at->bin];
        struct gene gene = gene_of((struct piece){.w = placed_width(instance, at),
                                                  .h = placed_height(instance, at),
                                                  .item = at->item,
                                                  .turned = at->turned},
                                   0);
        gene.value = base_weight(instance, &gene);
        ejection->members[id] = (struct member){gene, (int32_t)at->x, (int32_t)at->y, bin->first};
        bin->first = id;
        bin->count++;
        bin->area += area_of(&gene);
    }
    search->work += 2 * (int64_t)search->rectangles;
    ejection->working_on = search->best;
    empty_lightest_bin(ejection);
}

static void offer(struct search *search, struct ejection *ejection)
{
    uint32_t used = 0;
    for (const struct bin *bin = ejection->bins; bin < ejection->bins + ejection->bin_count;
         bin++) {
        for (uint32_t id = bin->first; id != NONE; id = ejection->members[id].next) {
            const struct member *member = &ejection->members[id];
            draft_place(search, member->gene.item, member->gene.turned, used, member->x, member->y);
        }
        used += bin->count > 0;
    }
    search_offer(search, used);
}

static void shift(uint32_t *ids, size_t from, size_t to)
{
    const uint32_t id = ids[from];
    if (from < to)
        memmove(&ids[from], &ids[from + 1], (to - from) * sizeof id);
    else
        memmove(&ids[to + 1], &ids[to], (from - to) * sizeof id);
    ids[to] = id;
}

/* Moves to the back some of the first `count` pieces that free enough area for the newcomer and
 * together weigh no more than `weight`. Returns how many stay in front, or -1 if the draw was too
 * heavy. */
static int64_t choose_victims(struct search *search, struct ejection *ejection, size_t count,
                              int64_t lacking, int64_t weight)
{
    struct random *random = &search->task->random;
    size_t staying = count;
    for (bool more = random_index(random, 10) < 7; staying > 0 && (lacking > 0 || more);
         more = random_index(random, 4) == 0) {
        const size_t victim = random_index(random, staying);
        const struct gene *gene = &ejection->members[ejection->ids[victim]].gene;
        weight -= gene->value;
        if (weight < 0)
            return lacking > 0 || staying == count ? -1 : (int64_t)staying;
        lacking -= area_of(gene);
        shift(ejection->ids, victim, --staying);
    }
    return (int64_t)staying;
}

static void order_by_size(struct search *search, struct ejection *ejection, size_t count)
{
    struct random *random = &search->task->random;
    const size_t measure = random_index(random, 4);
    double keys[MOST_GENES];
    for (size_t i = 0; i < count; i++) {
        const uint32_t id = ejection->ids[i];
        const struct gene *gene = &ejection->members[id].gene;
        const double w = (double)gene->w / (double)search->instance->width;
        const double h = (double)gene->h / (double)search->instance->height;
        const double key = (double[]){w * h, w + h, w * w, h * h}[measure] *
                           (double)(40 + random_index(random, 60));
        size_t at = i;
        for (; at > 0 && keys[at - 1] < key; at--) {
            keys[at] = keys[at - 1];
            ejection->ids[at] = ejection->ids[at - 1];
        }
        keys[at] = key;
        ejection->ids[at] = id;
    }
    search->work += (int64_t)(count * (1 + count / 32));
}

/* Either a new order and decoding, or the bin's own with a small change. Returns the decoding. */
static enum decoding arrange(struct search *search, struct ejection *ejection,
                             const struct bin *bin, struct sequence sequence)
{
    static const enum decoding decodings[] = {DECODE_CORNERS, DECODE_LOWEST_GAP,
                                              DECODE_NARROWEST_GAP};
    struct random *random = &search->task->random;
    const bool afresh = random_index(random, 4 + bin->count) < 5;
    if (afresh) {
        order_by_size(search, ejection, sequence.wanted);
    } else if (random_index(random, 2) == 0) {
        const size_t to = random_index(random, sequence.wanted);
        shift(ejection->ids, random_index(random, sequence.wanted), to);
    }
    const size_t odds = afresh ? 3 : 2 * sequence.wanted;
    for (size_t i = 0; i < sequence.count; i++) {
        struct gene *gene = &sequence.genes[i];
        *gene = ejection->members[ejection->ids[i]].gene;
        const size_t draw = random_index(random, 2 * odds);
        gene->flipped ^= draw < 2;
        if (search->instance->variant.rotate && (draw == 2 || draw == 3 || (afresh && draw == 0)))
            gene_turn(gene);
    }
    if (search->instance->variant.guillotine || !afresh)
        return bin->decoding;
    return decodings[random_index(random, COUNT_OF(decodings))];
}

/* The pieces of the move that came from the pool are its last `drawn`. */
static void adopt(struct ejection *ejection, struct bin *bin, size_t count, size_t drawn)
{
    const struct decoder *decoder = &ejection->decoder;
    for (size_t i = 0; i < decoder->count; i++) {
        const struct slot slot = decoder->slots[i];
        struct member *member = &ejection->members[ejection->ids[slot.gene]];
        *member = (struct member){ejection->genes[slot.gene], slot.x, slot.y, NONE};
        if (slot.turned)
            gene_turn(&member->gene);
    }
    ejection->pool_count -= drawn;
    *bin = (struct bin){.first = NONE, .decoding = bin->decoding};
    for (size_t i = count; i-- > 0;) {
        const uint32_t id = ejection->ids[i];
        if (!decoder->placed[i]) {
            ejection->pool[ejection->pool_count++] = id;
            continue;
        }
        ejection->members[id].next = bin->first;
        bin->first = id;
        bin->count++;
        bin->area += area_of(&ejection->genes[i]);
    }
}

/* Brings a random few to the pool's end; the last of them is the newcomer. */
static size_t draw_from_pool(struct random *random, struct ejection *ejection)
{
    const size_t drawn = (size_t)min64((int64_t)ejection->pool_count, MOST_FILLERS);
    for (size_t left = ejection->pool_count; left > 1 && left > ejection->pool_count - drawn;
         left--) {
        const size_t at = random_index(random, left);
        const uint32_t id = ejection->pool[at];
        ejection->pool[at] = ejection->pool[left - 1];
        ejection->pool[left - 1] = id;
    }
    return drawn;
}

static void try_move(struct search *search, struct ejection *ejection)
{
    const struct instance *instance = search->instance;
    struct random *random = &search->task->random;
    struct bin *bin = &ejection->bins[random_index(random, ejection->bin_count)];
    if (bin->count + MOST_FILLERS > MOST_GENES)
        return;
    const size_t drawn = draw_from_pool(random, ejection);
    const uint32_t *pool_end = &ejection->pool[ejection->pool_count];
    const struct gene *newcomer = &ejection->members[pool_end[-1]].gene;
    size_t count = 0;
    int64_t weight = 0;
    for (uint32_t id = bin->first; id != NONE; id = ejection->members[id].next) {
        ejection->ids[count++] = id;
        weight += ejection->members[id].gene.value;
    }
    const int64_t lacking = area_of(newcomer) - (instance->width * instance->height - bin->area);
    int64_t on_offer = 0;
    for (size_t i = 0; i < drawn; i++) {
        ejection->ids[count + i] = *(pool_end - 1 - i);
        on_offer += ejection->members[ejection->ids[count + i]].gene.value;
    }
    search->work += 4 + (int64_t)(count + drawn) / 2;
    const int64_t staying = choose_victims(search, ejection, count, lacking, on_offer);
    if (staying < 0)
        return;
    shift(ejection->ids, count, random_index(random, (size_t)staying + 1));

    const struct sequence sequence = {ejection->genes, count + drawn, (size_t)staying + 1};
    const enum decoding decoding = arrange(search, ejection, bin, sequence);
    const struct box box = {.width = (int32_t)instance->width, .height = (int32_t)instance->height};
    decode(&ejection->decoder, decoding, &box, sequence, INT64_MAX);
    if (ejection->decoder.value >= weight) {
        bin->decoding = decoding;
        adopt(ejection, bin, sequence.count, drawn);
    }
}

static void weigh_pool(struct search *search, struct ejection *ejection)
{
    for (size_t i = 0; i < ejection->pool_count; i++) {
        struct gene *gene = &ejection->members[ejection->pool[i]].gene;
        gene->value =
            min64(gene->value + base_weight(search->instance, gene) / GROWTH_PART + 1, HEAVIEST);
    }
    search->work += (int64_t)ejection->pool_count;
}

static bool turn(struct search *search, void *state)
{
    struct ejection *ejection = state;
    if (ejection->working_on != search->best)
        take_from_search(search, ejection);
    const int64_t until = search->work + TURN_WORK;
    const int64_t period = max64(MOVES_PER_GROWTH * (int64_t)search->rectangles, 1);
    while (search->work < until && search_step(search, 1)) {
        try_move(search, ejection);
        if (ejection->pool_count == 0) {
            offer(search, ejection);
            break;
        }
        if (++ejection->moves % period == 0)
            weigh_pool(search, ejection);
    }
    return true;
}

void bins_add_ejection(struct portfolio *portfolio, int64_t share)
{
    struct search *search = &portfolio->search;
    const struct instance *instance = search->instance;
    if (search->rectangles > MOST_RECTANGLES ||
        max64(instance->width, instance->height) == MAX_LENGTH)
        return;
    struct ejection *ejection = portfolio_add(portfolio, turn, sizeof *ejection, share);
    if (ejection == NULL)
        return;
    ejection->members = search_array(search, search->rectangles, sizeof *ejection->members);
    ejection->bins = search_array(search, (size_t)search->best, sizeof *ejection->bins);
    ejection->pool = search_array(search, search->rectangles, sizeof *ejection->pool);
    (void)decoder_init(&ejection->decoder, search, MOST_GENES, 0);
}
