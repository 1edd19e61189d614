/* Branch and bound over the subsets of a few candidates, the most profitable first, in integers. */
#ifndef SOLVER_METHODS_SELECTION_SUBSETS_H
#define SOLVER_METHODS_SELECTION_SUBSETS_H

#include "solver/methods/search/portfolio.h"
#include "solver/methods/selection/choice.h"

enum {
    MOST_FOR_SUBSETS = 64
};

/* For a problem in which a candidate that finds no gap may still fit once the others move. Zeroed
 * for any other. */
struct rearranger {
    /* Gives the choice's candidates new places if it can. Failure proves that there are none,
     * unless `*nodes_left` is then negative. */
    bool (*rearrange)(void *state, struct choice *choice, int64_t *nodes_left);
    void *state;
};

/* Each pass may visit twice the nodes of the last. Adds nothing if the candidates are too many. */
void add_subsets(struct portfolio *portfolio, int64_t share, struct rearranger rearranger);

#endif
