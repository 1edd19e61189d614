/* L-packings (section 4.1 of the thesis). Wide pieces are stacked from the floor against the right
 * wall, widest first, and tall ones from the left wall against the ceiling, tallest first. An L is
 * thus given by how many copies of each piece each arm holds. */
#ifndef SOLVER_METHODS_CONTAINERS_L_PACKING_H
#define SOLVER_METHODS_CONTAINERS_L_PACKING_H

#include "solver/methods/bounds/knapsack_1d.h"
#include "solver/methods/containers/lots.h"

enum {
    HORIZONTAL_ARM,
    VERTICAL_ARM,
};

enum {
    L_PRICES = 7
};

/* One way for a lot to lie in an arm, along which it is longer than half the box. */
struct l_way {
    int64_t length, thickness;
    int64_t value;
    int64_t most; /* copies that may lie so */
    uint32_t lot;
    bool turned;
};

struct l_arm {
    size_t first, end; /* its ways, by falling length */
    int64_t side;      /* of the box, along the arm */
    int64_t thickness; /* the most allowed */
};

struct l_packing {
    int64_t *copies; /* by way */
    int64_t thickness[2];
    int64_t value;
};

struct l_problem {
    struct search *search;
    struct lots lots;
    struct l_arm arms[2];
    struct l_way *ways;
    size_t count;
    size_t *by_yield; /* each arm's ways, by falling value for their thickness */
    int64_t bound;    /* on the value of any L */
    /* Of area: price k is the density at which the densest lots fill 1 / 2^k of the arms. */
    struct density prices[L_PRICES];
    int64_t *left; /* by lot: what l_count_left found */
};

/* These two keep their memory until the search ends, and return false if it is over. */
bool l_problem_init(struct l_problem *problem, struct search *search, const int64_t thickness[2]);
bool l_packing_init(struct l_packing *packing, const struct l_problem *problem);

/* Allows only the ways whose length is at least so many thousandths of the box. */
void l_allow(struct l_problem *problem, int64_t thousandths);

void l_clear(const struct l_problem *problem, struct l_packing *packing);

/* Sets how many copies lie in one way. */
void l_set(const struct l_problem *problem, struct l_packing *packing, size_t way, int64_t copies);

/* Finds how many copies of each lot the packing leaves, which is negative if it uses too many. */
void l_count_left(const struct l_problem *problem, const struct l_packing *packing);

/* Adds the pieces and the arms to the search's draft. */
void l_draft(const struct l_problem *problem, const struct l_packing *packing);

#endif
