/* The tasks of ufp as a sequence of decisions from left to right, each with its loss. */
#ifndef SOLVER_PROBLEMS_UFP_STAGES_H
#define SOLVER_PROBLEMS_UFP_STAGES_H

#include "solver/methods/selection/guide.h"

enum {
    MOST_OPTIONS = 16,
    NO_FLAG = -1,
};

struct option {
    uint32_t candidate;
    double loss; /* if the bag is still free */
    double share;
};

/* Chooses at most one of some overlapping tasks of one bag. */
struct stage {
    struct option *options; /* the first is to take none */
    size_t count;
    size_t first, end; /* the open edges: no later task uses an earlier one */
    int32_t flag;      /* the bit that says that the bag is used, if it has several stages */
    bool ends_bag;
};

struct stages {
    const struct candidates *candidates;
    struct stage *at; /* and one more, which opens no edge */
    size_t count;
    size_t span;  /* the most edges that are open at once */
    size_t flags; /* the most that are in use at once */
    double *edge_price;
    double *gain_ahead; /* scratch, by bag */
};

/* In the candidates' arena. Returns false if memory runs out. */
bool stages_init(struct stages *stages, const struct candidates *candidates);

/* Takes over the guide's prices and shares. */
void stages_price(struct stages *stages, const struct guide *guide);

#endif
