/* The children of a beam's states at one stage, and the choice of those that go on. */
#ifndef SOLVER_PROBLEMS_UFP_SUCCESSORS_H
#define SOLVER_PROBLEMS_UFP_SUCCESSORS_H

#include "core/memory.h"

#include <stdint.h>

struct child {
    double loss;
    uint64_t hash; /* of its room and flags */
    uint64_t took; /* a bit for each of the last stages: whether it took a task */
    float forecast;
    uint32_t parent, option;
};

/* The first child admitted stays first, or gives way to its better twin. */
struct successors {
    struct child *children;
    size_t count;
    uint32_t *table;
    size_t mask;
    float *promises;
};

/* Returns false if memory runs out. */
bool successors_init(struct successors *successors, size_t most, struct arena *arena);

/* Empties it for up to `most` children. */
void successors_clear(struct successors *successors, size_t most);

/* Of two children with one hash, the one that has lost less stays. */
void successors_admit(struct successors *successors, struct child child);

/* Of the children that took from the same stages, leaves at most `most`. Without this, the many
 * starts of a few time windows would crowd out every other choice of jobs. */
void successors_thin(struct successors *successors, uint32_t most);

/* Leaves at most `most`, which is above 1: those with the least loss and forecast. */
void successors_cull(struct successors *successors, size_t most);

#endif
