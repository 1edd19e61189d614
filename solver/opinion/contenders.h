/* The copies that a packing of mwisr, ufp or sap could choose, and the path under their tasks. */
#ifndef SOLVER_OPINION_CONTENDERS_H
#define SOLVER_OPINION_CONTENDERS_H

#include "solver/opinion/heights.h"
#include "solver/opinion/question.h"

enum {
    MOST_CONTENDERS = 4096
};

struct contender {
    const struct item *item;
    size_t first_edge, end_edge; /* none in mwisr */
    int64_t ceiling;             /* the least capacity on them */
};

/* They go by their left ends, then by falling profit over height, with copies together. The path
 * is cut into edges at the ends of all tasks, and an edge has the least capacity along it. */
struct contenders {
    struct contender *at;
    size_t count;
    int64_t *capacity;
    size_t edges;
};

/* False if there are more than MOST_CONTENDERS, or memory runs out. */
bool contenders_list(struct question *question, struct contenders *contenders);

/* Whether a bag, or in mwisr an overlap, forbids choosing both. */
bool contenders_clash(const struct instance *instance, const struct contender *a,
                      const struct contender *b);

static inline struct slab contender_slab(const struct contender *contender)
{
    const struct item *item = contender->item;
    return (struct slab){.start = item->x,
                         .end = item->x + item->w,
                         .thickness = item->h,
                         .ceiling = contender->ceiling};
}

#endif
