/* The steps of chapter 3, which make a packing of a strip from one guess. */
#ifndef SOLVER_PROBLEMS_STRIP_CONTAINER_STEPS_H
#define SOLVER_PROBLEMS_STRIP_CONTAINER_STEPS_H

#include "solver/methods/containers/builder.h"

enum {
    BY_LEMMA_20 = -1
};

/* The steps that compete for the room beside the rows. */
enum step {
    STEP_LARGE,
    STEP_HORIZONTAL,
    STEP_VERTICAL,
    STEP_COUNT,
};

/* What the thesis finds by trying all, apart from the height. */
struct guess {
    int64_t floor_width; /* of the standing row of tall pieces; 0 for no rows */
    int halvings;        /* of eps, to give delta; or BY_LEMMA_20 */
    int coarseness;      /* the rows have half as many levels for each unit */
    enum step first;     /* the other two follow in their order */
    int eighths_upright; /* of the long horizontal pieces, where they may be turned */
    bool alternates;     /* the two rows take the tall pieces in turn */
    bool slices_tall;    /* tall pieces below 2/3 of the height are left to the program */
    bool recuts;         /* the room is cut anew to suit each class of stacks */
    bool skips_program;  /* which loses a piece for each stack, and so does badly with few pieces */
    bool shares;         /* the classes share the large pieces' containers, and then shelves */
};

struct stripping {
    struct search *search;
    struct builder *builder;
    struct pieces all; /* by falling height */
    size_t most_containers;
    bool was_pool_full; /* for the best packing: it could not take all the pieces meant for it */
};

/* Offers the search a packing that aims at a height, after so many changes to the containers of the
 * large pieces. Returns whether it is within that height. */
bool pack_by_guess(struct stripping *stripping, const struct guess *guess, int64_t height,
                   int64_t changes);

#endif
