/* A feasible choice of the candidates, which grows and shrinks one candidate at a time. */
#ifndef SOLVER_METHODS_SELECTION_CHOICE_H
#define SOLVER_METHODS_SELECTION_CHOICE_H

#include "core/packing.h"
#include "core/sort.h"
#include "solver/methods/selection/box_tree.h"
#include "solver/methods/selection/slack.h"

struct choice {
    const struct candidates *candidates;
    int64_t value;
    uint32_t *holder;      /* by bag: its chosen candidate plus 1, or 0 */
    int64_t *y;            /* by candidate */
    uint32_t *obstacle;    /* by candidate: the edge that was tightest at its last try */
    struct slack slack;    /* for ufp and sap */
    struct box_tree boxes; /* for mwisr and sap */
};

/* Starts empty. Returns false if memory runs out. */
bool choice_init(struct choice *choice, const struct candidates *candidates);

static inline bool choice_has(const struct choice *choice, size_t candidate)
{
    return choice->holder[choice->candidates->at[candidate].bag] == candidate + 1;
}

/* Whether the candidate's bag is free, and the load allows it. That is enough for ufp. */
bool choice_has_room(struct choice *choice, size_t candidate);

/* Adds the candidate if it fits; in sap, as low as a short search finds a gap. */
bool choice_try(struct choice *choice, size_t candidate);

/* Adds it unchecked. */
void choice_put(struct choice *choice, size_t candidate, int64_t y);
void choice_drop(struct choice *choice, size_t candidate);
void choice_clear(struct choice *choice);

/* Replaces the packing, which has room for every rectangle. */
void choice_write(const struct choice *choice, struct packing *packing);

/* A key under which greater merits sort first. */
int64_t merit_key(double merit);

#endif
