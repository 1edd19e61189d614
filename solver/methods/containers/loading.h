/* A few containers that are just as large as their pieces need, for the exhaustive search. */
#ifndef SOLVER_METHODS_CONTAINERS_LOADING_H
#define SOLVER_METHODS_CONTAINERS_LOADING_H

#include "solver/methods/containers/arrange.h"
#include "solver/methods/containers/lots.h"

/* One way for a lot to lie in one kind of container. */
struct posture {
    enum region_kind kind;
    struct piece piece;
    size_t lot;
};

struct load {
    /* The first of its postures, which sets a stack's width or a row's height. */
    size_t seed;
    int64_t *copies;     /* by posture */
    struct region least; /* its size, which an area container may have to exceed */
};

struct loading {
    struct search *search;
    int64_t until; /* the work at which to break off */
    int64_t parts; /* 1 / eps */
    struct lots lots;
    int64_t *left; /* by lot */
    /* By kind, and then in the order of packing: widest first for stacks, else tallest first. */
    struct posture *postures;
    size_t posture_count;
    struct load loads[MOST_ARRANGED];
    struct region boxes[MOST_ARRANGED]; /* where loading_fits put them */
    size_t count;
    int64_t value;
};

/* Starts without containers. Returns false if the search is over. */
bool loading_init(struct loading *loading, struct search *search, int64_t parts);

/* Adds one copy. Returns the container's size before, which loading_remove needs. */
struct region loading_add(struct loading *loading, size_t container, size_t posture);
void loading_remove(struct loading *loading, size_t container, size_t posture,
                    struct region before);

/* Whether the containers fit in the box together. If not, they will not with more pieces either.
 * Also false if the search is over, or its work has passed `until`. */
bool loading_fits(struct loading *loading);

/* Adds the containers and their pieces to the search's draft, just after loading_fits. */
void loading_draft(const struct loading *loading);

#endif
