/* A row of slots, each with some room. Finds the first with enough, in O(log n). */
#ifndef SOLVER_BASE_FIRST_FIT_H
#define SOLVER_BASE_FIRST_FIT_H

#include "core/memory.h"

#include <stdint.h>

#define FIRST_FIT_NONE SIZE_MAX

/* A tournament: node i holds the greater of nodes 2i and 2i + 1, and the slots are the leaves. */
struct first_fit {
    int64_t *room;
    size_t leaves;
};

/* All slots start with the same room. Returns false if memory runs out. */
bool first_fit_init(struct first_fit *row, size_t slots, int64_t room, struct arena *arena);

int64_t first_fit_room(const struct first_fit *row, size_t slot);
void first_fit_set(struct first_fit *row, size_t slot, int64_t room);

/* The first slot whose room is at least `need`, or FIRST_FIT_NONE. */
size_t first_fit_find(const struct first_fit *row, int64_t need);

/* The same, among the slots from `start` on. */
size_t first_fit_find_from(const struct first_fit *row, size_t start, int64_t need);

#endif
