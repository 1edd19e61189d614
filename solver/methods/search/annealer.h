/* Simulated annealing on a sequence, for the most value in one box. */
#ifndef SOLVER_METHODS_SEARCH_ANNEALER_H
#define SOLVER_METHODS_SEARCH_ANNEALER_H

#include "solver/methods/search/decoder.h"
#include "solver/methods/search/portfolio.h"

/* The owner sets the first block, and calls annealer_restart after any change to it. */
struct annealer {
    struct sequence sequence;
    struct box box;
    enum decoding decoding;
    bool selects;        /* which genes are wanted is part of the search */
    int64_t room;        /* if values are areas, the box's free area; else 0 */
    int64_t temperature; /* about the loss that a move may bring and still be taken */

    struct decoder decoder;
    int64_t value;      /* of the sequence */
    int64_t best;       /* since the restart */
    uint32_t *left_out; /* some genes that the sequence does not place */
    size_t left_out_count;
};

/* Makes room for that many genes, and ledges of a floor. Returns false if memory runs out. */
bool annealer_init(struct annealer *annealer, struct search *search, size_t genes, size_t ledges);

/* Sorts the sequence by a random mix of the sides, or by density if it selects, with some noise. */
void annealer_reorder(struct annealer *annealer);

/* Decodes the sequence as it is. False if the search is over. */
bool annealer_restart(struct annealer *annealer);

/* Makes moves until one gives a new best, which is then the decoder's packing, or until the search
 * has done that much work. Returns whether there is a new best. */
bool annealer_run(struct annealer *annealer, int64_t until_work);

/* The loss that one move may bring: about exponential, with the temperature as its mean. */
int64_t draw_tolerance(struct random *random, int64_t temperature);

/* The work of one turn. With few rectangles it is less, or a run of few steps could spend them all
 * before the exhaustive search has had a turn. */
static inline int64_t short_turn(const struct search *search)
{
    const int64_t count = (int64_t)search->rectangles;
    return min64(TURN_WORK, 40 * count * count);
}

/* How long the n-th of a series of restarts should be, from 1 (Luby, Sinclair and Zuckerman). */
int64_t luby(int64_t n);

#endif
