#include "solver/methods/search/annealer.h"

#include "core/sort.h"

#include <string.h>

/* Out of a hundred moves. */
enum {
    GENE_CHANGES = 12,
    SHIFTS = 38,
    FROM_LEFT_OUT = 15,
    FROM_LEFT_OUT_IF_SELECTING = 38,
    TO_ANYWHERE = 10,
};

bool annealer_init(struct annealer *annealer, struct search *search, size_t genes, size_t ledges)
{
    *annealer = (struct annealer){
        .sequence = {.genes = search_array(search, genes, sizeof(struct gene))},
        .left_out = search_array(search, genes, sizeof *annealer->left_out),
    };
    return decoder_init(&annealer->decoder, search, genes, ledges);
}

static struct random *random_of(struct annealer *annealer)
{
    return &annealer->decoder.search->task->random;
}

/* Wants the genes from the front that make up about the box's area. */
static void want_a_boxful(struct annealer *annealer)
{
    struct sequence *sequence = &annealer->sequence;
    int128 room = (int128)annealer->box.width * annealer->box.height;
    for (sequence->wanted = 0; sequence->wanted < sequence->count && room > 0; sequence->wanted++)
        room -= (int128)sequence->genes[sequence->wanted].w * sequence->genes[sequence->wanted].h;
}

static void sort_genes(struct gene *genes, double *keys, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const struct gene gene = genes[i];
        const double key = keys[i];
        size_t at = i;
        for (; at > 0 && keys[at - 1] < key; at--) {
            genes[at] = genes[at - 1];
            keys[at] = keys[at - 1];
        }
        genes[at] = gene;
        keys[at] = key;
    }
}

void annealer_reorder(struct annealer *annealer)
{
    struct random *random = random_of(annealer);
    struct sequence *sequence = &annealer->sequence;
    struct gene *genes = sequence->genes;
    double keys[MOST_GENES];
    sequence->wanted = sequence->count;
    if (annealer->selects) {
        for (size_t i = 0; i < sequence->count; i++)
            keys[i] = (double)genes[i].value / genes[i].w / genes[i].h *
                      (double)random_between(random, 900, 1000);
        sort_genes(genes, keys, sequence->count);
        want_a_boxful(annealer);
    }
    const double by_width = (double)random_index(random, 3) / annealer->box.width;
    const double by_height = (double)random_index(random, 3) / annealer->box.height;
    for (size_t i = 0; i < sequence->wanted; i++) {
        const double w = genes[i].w;
        const double h = genes[i].h;
        keys[i] = (by_width + by_height == 0 ? w * h : by_width * w + by_height * h) *
                  (double)random_between(random, 900, 1000);
        genes[i].flipped = false;
    }
    sort_genes(genes, keys, sequence->wanted);
    annealer->decoder.search->work += (int64_t)(sequence->count * (4 + sequence->count / 32));
}

static void adopt(struct annealer *annealer)
{
    annealer->value = annealer->decoder.value;
    annealer->left_out_count = 0;
    for (uint32_t i = 0; i < annealer->sequence.count; i++) {
        annealer->left_out[annealer->left_out_count] = i;
        annealer->left_out_count += !annealer->decoder.placed[i];
    }
}

bool annealer_restart(struct annealer *annealer)
{
    if (!search_step(annealer->decoder.search, 0))
        return false;
    decode(&annealer->decoder, annealer->decoding, &annealer->box, annealer->sequence, INT64_MAX);
    adopt(annealer);
    annealer->best = annealer->value;
    return true;
}

struct move {
    enum {
        MOVE_SWAP,
        MOVE_SHIFT,
        MOVE_FLIP,
        MOVE_TURN
    } kind;
    size_t from, to;
    size_t wanted; /* afterwards */
};

/* Returns the move that undoes it. */
static struct move apply(struct sequence *sequence, struct move move)
{
    struct gene *genes = sequence->genes;
    const struct gene gene = genes[move.from];
    const struct move back = {move.kind, move.to, move.from, sequence->wanted};
    sequence->wanted = move.wanted;
    switch (move.kind) {
    case MOVE_SWAP:
        genes[move.from] = genes[move.to];
        genes[move.to] = gene;
        break;
    case MOVE_SHIFT:
        if (move.from < move.to)
            memmove(&genes[move.from], &genes[move.from + 1], (move.to - move.from) * sizeof gene);
        else
            memmove(&genes[move.to + 1], &genes[move.to], (move.from - move.to) * sizeof gene);
        genes[move.to] = gene;
        break;
    case MOVE_FLIP:
        genes[move.from].flipped = !gene.flipped;
        break;
    case MOVE_TURN:
        gene_turn(&genes[move.from]);
        break;
    }
    return back;
}

static size_t draw_placed(struct annealer *annealer)
{
    struct random *random = random_of(annealer);
    const size_t count = annealer->sequence.count;
    const size_t placed = count - annealer->left_out_count;
    if (placed == 0 || !annealer->selects)
        return random_index(random, count);
    /* The k-th that is placed comes after those left out before it. */
    size_t at = random_index(random, placed);
    for (size_t i = 0; i < annealer->left_out_count && annealer->left_out[i] <= at; i++)
        at++;
    return at;
}

static struct move draw_move(struct annealer *annealer)
{
    struct random *random = random_of(annealer);
    const struct sequence *sequence = &annealer->sequence;
    const size_t kind = random_index(random, 100);
    struct move move = {.from = draw_placed(annealer), .wanted = sequence->wanted};
    if (kind < GENE_CHANGES) {
        const bool turns = annealer->decoder.search->instance->variant.rotate && kind % 3 != 0;
        move.kind = turns ? MOVE_TURN : MOVE_FLIP;
        move.to = move.from;
        return move;
    }
    move.kind = kind < GENE_CHANGES + SHIFTS ? MOVE_SHIFT : MOVE_SWAP;
    move.to = draw_placed(annealer);
    const size_t reach = random_index(random, 100);
    if (reach < (annealer->selects ? FROM_LEFT_OUT_IF_SELECTING : FROM_LEFT_OUT) &&
        annealer->left_out_count > 0)
        move.from = annealer->left_out[random_index(random, annealer->left_out_count)];
    else if (reach >= 100 - TO_ANYWHERE && annealer->selects)
        move.to = random_index(random, sequence->count);
    if (move.kind == MOVE_SHIFT && annealer->selects)
        move.wanted = move.wanted + (move.to < move.wanted && move.from >= move.wanted) -
                      (move.from < move.wanted && move.to >= move.wanted);
    return move;
}

/* A count of coin tosses, and a uniform part. */
int64_t draw_tolerance(struct random *random, int64_t temperature)
{
    const uint64_t bits = random_next(random);
    const int64_t in_256ths =
        __builtin_ctzll(bits | UINT64_C(1) << 12) * INT64_C(256) + (int64_t)(bits >> 56);
    const int128 loss = (int128)temperature * in_256ths / 384;
    return loss < INT64_MAX ? (int64_t)loss : INT64_MAX;
}

bool annealer_run(struct annealer *annealer, int64_t until_work)
{
    struct decoder *decoder = &annealer->decoder;
    while (decoder->search->work < until_work && search_step(decoder->search, 4)) {
        const struct move back = apply(&annealer->sequence, draw_move(annealer));
        const int64_t least =
            max64(0, annealer->value - draw_tolerance(random_of(annealer), annealer->temperature));
        decode(decoder, annealer->decoding, &annealer->box, annealer->sequence,
               annealer->room > 0 ? annealer->room - least : INT64_MAX);
        if (decoder->value < least) {
            (void)apply(&annealer->sequence, back);
            continue;
        }
        adopt(annealer);
        if (annealer->value > annealer->best) {
            annealer->best = annealer->value;
            return true;
        }
    }
    return false;
}

int64_t luby(int64_t n)
{
    for (;;) {
        const int64_t top = INT64_C(1) << (63 - __builtin_clzll((uint64_t)n));
        if (n == 2 * top - 1)
            return top;
        n -= top - 1;
    }
}
