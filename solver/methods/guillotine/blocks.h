/* Block building: every guillotine pattern is two smaller ones side by side or one on the other
 * (Wang 1983). A pass builds blocks from the bottom up, in levels by the area of their parts. It
 * drops a block if its value and a bound on the rest of the sheet cannot beat the best, and keeps
 * of each level only the `width` that lose least against the bound. So it is a beam search, and a
 * proof once the beam is wide enough. */
#ifndef SOLVER_METHODS_GUILLOTINE_BLOCKS_H
#define SOLVER_METHODS_GUILLOTINE_BLOCKS_H

#include "solver/methods/guillotine/cut_tree.h"
#include "solver/methods/guillotine/tables.h"

struct block_pass {
    const struct cutting *cutting;
    size_t width;
    int64_t to_beat;
    const struct tables *tables; /* ready ones for this cutting, or NULL */

    /* In 256ths. A part is ranked as if it were worth more: by `greed` of its surplus over the
     * price of its area, and by a random share, up to `noise`, of a hundredth of that price. */
    int greed, noise;

    /* The caller's trees get the best patterns above `to_beat`, the best first. With more than one,
     * blocks are dropped only against the worst of them. */
    struct cut_tree *patterns;
    size_t most_patterns;

    /* Results. */
    size_t found;
    int64_t bound; /* no pattern is worth more; INT64_MAX if the pass was cut short */
};

/* The widest beam that stays within about 150 MB. */
size_t blocks_widest(const struct cutting *cutting);

/* If the search ends on the way, the pass still gives the patterns found up to that step. */
void blocks_build(struct search *search, struct block_pass *pass);

#endif
