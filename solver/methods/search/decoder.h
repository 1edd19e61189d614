/* Turns a sequence of pieces into a packing of one box. The local searches change the sequence and
 * decode it millions of times, so this is where their time goes. */
#ifndef SOLVER_METHODS_SEARCH_DECODER_H
#define SOLVER_METHODS_SEARCH_DECODER_H

#include "solver/base/spaces.h"
#include "solver/methods/search/ledges.h"
#include "solver/methods/search/picker.h"
#include "solver/methods/search/search.h"

enum decoding {
    DECODE_LOWEST_GAP,    /* a skyline; its lowest gap takes the piece that fits it best */
    DECODE_NARROWEST_GAP, /* the same with its narrowest valley */
    DECODE_CORNERS,       /* each piece in turn goes to a maximal empty rectangle */
    DECODE_CUTS, /* guillotine cuts; the smallest offcut takes the piece that fits it best */
};

struct box {
    int32_t width, height;
    const struct ledge *floor; /* NULL for a level one, which the last two decodings need */
    size_t ledges;
};

struct slot {
    int32_t x, y;
    uint32_t gene;
    bool turned; /* from how the gene has it */
};

struct decoder {
    struct search *search;
    /* The latest packing. */
    struct slot *slots;
    size_t count;
    bool *placed; /* by gene */
    int64_t value;
    int64_t work;

    /* Scratch. */
    struct picker_room picker;
    struct ledge *ledges;
    struct offcut *offcuts;
    struct spaces spaces;
};

/* For up to that many genes, and ledges of a floor. Returns false if memory runs out. */
bool decoder_init(struct decoder *decoder, struct search *search, size_t genes, size_t ledges);

/* May give up once more area than `most_waste` is lost for good. */
void decode(struct decoder *decoder, enum decoding decoding, const struct box *box,
            struct sequence sequence, int64_t most_waste);

/* Adds the latest packing to the search's draft, raised by `y`. */
void decoder_draft(const struct decoder *decoder, const struct gene *genes, uint32_t bin,
                   int64_t y);

#endif
