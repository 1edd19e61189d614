/* The room left on each edge of a path. Reading one edge is immediate; a range goes by blocks. */
#ifndef SOLVER_METHODS_SELECTION_SLACK_H
#define SOLVER_METHODS_SELECTION_SLACK_H

#include "core/integers.h"
#include "core/memory.h"

enum {
    SLACK_BLOCK = 64
};

struct slack {
    int64_t *own;               /* by edge, without what its block adds */
    int64_t *added, *least_own; /* by block */
};

/* Returns false if memory runs out. */
bool slack_init(struct slack *slack, const int64_t *capacity, size_t edges, struct arena *arena);

static inline int64_t slack_at(const struct slack *slack, size_t edge)
{
    return slack->own[edge] + slack->added[edge / SLACK_BLOCK];
}

/* Ranges are from `first` to before `end`, and not empty. */
size_t slack_tightest(const struct slack *slack, size_t first, size_t end);
void slack_add(struct slack *slack, size_t first, size_t end, int64_t amount);

#endif
