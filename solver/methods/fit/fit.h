/* Decides whether some copies of an instance's items fit a box, in the instance's variant. */
#ifndef SOLVER_METHODS_FIT_FIT_H
#define SOLVER_METHODS_FIT_FIT_H

#include "solver/methods/search/search.h"

enum {
    MOST_TO_FIT = 128
};

enum verdict {
    VERDICT_UNKNOWN, /* the work or the budget ran out */
    VERDICT_FITS,
    VERDICT_DOES_NOT_FIT,
};

/* One question. Equal items must be neighbours in the list, which has at most MOST_TO_FIT. */
struct question {
    const uint32_t *items;
    size_t count;
    int64_t width, height;
    int64_t until_work;
    int64_t attempt; /* another number gives another order of search */
};

struct fitter {
    struct search *search;
    struct placement placements[MOST_TO_FIT]; /* after VERDICT_FITS, in bin 0 */
    struct dead_ends *dead_ends;              /* kept from one question to the next */
    struct guillotine_blocks *blocks;
};

enum verdict fit(struct fitter *fitter, const struct question *question);

/* The two methods behind it, for packings without and with the guillotine constraint. */
enum verdict fit_by_valleys(struct fitter *fitter, const struct question *question);
enum verdict fit_by_blocks(struct fitter *fitter, const struct question *question);

#endif
