/* The six problems, and what sets them apart. */
#ifndef CORE_PROBLEM_H
#define CORE_PROBLEM_H

#include "core/error.h"

enum problem {
    PROBLEM_STRIP,
    PROBLEM_KNAPSACK,
    PROBLEM_BINS,
    PROBLEM_MWISR,
    PROBLEM_UFP,
    PROBLEM_SAP,
};

/* Indexed by the problem; ends with NULL. */
extern const char *const problem_names[];

struct variant {
    bool rotate;     /* items may turn by 90 degrees */
    bool guillotine; /* edge-to-edge cuts must be able to part the items */
};

bool problem_parse(const char *name, enum problem *problem, struct error *error);

/* Whether items are chosen for the most profit. If not, all are packed in the least room. */
static inline bool problem_has_profits(enum problem problem)
{
    return problem != PROBLEM_STRIP && problem != PROBLEM_BINS;
}

/* Whether items move freely in a container. If not, the instance fixes their places. */
static inline bool problem_has_container(enum problem problem)
{
    return problem == PROBLEM_STRIP || problem == PROBLEM_KNAPSACK || problem == PROBLEM_BINS;
}

/* Whether the container has no top, and the value is the packing's height. */
static inline bool problem_has_open_height(enum problem problem)
{
    return problem == PROBLEM_STRIP;
}

/* Whether a packing may use several containers. */
static inline bool problem_has_bins(enum problem problem)
{
    return problem == PROBLEM_BINS;
}

/* Whether its items are tasks under a capacity profile. */
static inline bool problem_has_profile(enum problem problem)
{
    return problem == PROBLEM_UFP || problem == PROBLEM_SAP;
}

/* Whether a chosen item takes up a vertical range. If not, only the sum of demands counts. */
static inline bool problem_has_heights(enum problem problem)
{
    return problem != PROBLEM_UFP;
}

/* Whether tasks with fixed intervals must be given heights. */
static inline bool problem_has_stacking(enum problem problem)
{
    return problem == PROBLEM_SAP;
}

#endif
