/* The most promising partial solutions of ufp after some stages: a dynamic program over the room
 * left on the open edges, cut to a width.
 *
 * State 0 is never cut. It follows a given solution, and gives way only to a state with the same
 * room and less loss. So at any stage its tasks, with that solution's later ones, are a solution
 * that is no worse. */
#ifndef SOLVER_PROBLEMS_UFP_BEAM_H
#define SOLVER_PROBLEMS_UFP_BEAM_H

#include "solver/problems/ufp/forecast.h"
#include "solver/problems/ufp/successors.h"
#include "solver/problems/ufp/trail.h"

struct layer {
    size_t count;
    struct child *states;
    int32_t *rows;  /* by state: the flags of the bags, then the room from the first open edge on */
    uint32_t *list; /* by state: its tasks in the trail */
};

/* Starts zeroed. */
struct beam {
    const struct stages *stages;
    size_t width, flag_words, row_size;
    size_t stage; /* the next */
    struct layer now, next;
    struct trail trail;
    struct successors successors;
    struct forecast forecast;
    uint64_t *keys; /* a load's hash is its demand times the difference of those at its ends */
};

/* Roughly the bytes that each state of the width costs. */
size_t beam_state_size(const struct stages *stages);

/* Sets a width above 1, or a new one, in the candidates' arena. Returns false if memory runs out.
 */
bool beam_init(struct beam *beam, const struct stages *stages, size_t width);

/* Goes back to before the first stage, with that stiffness for the forecast. */
void beam_restart(struct beam *beam, double stiffness);

/* Takes the next stage, at which the given solution has that option. Returns the work done. */
int64_t beam_advance(struct beam *beam, size_t given);

#endif
