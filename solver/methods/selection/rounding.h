/* Section 6.3.1: rounds the linear program of mwisr with bags. */
#ifndef SOLVER_METHODS_SELECTION_ROUNDING_H
#define SOLVER_METHODS_SELECTION_ROUNDING_H

#include "solver/base/algorithm.h"
#include "solver/methods/selection/choice.h"
#include "solver/methods/selection/relaxation.h"

#define ROUNDING_PARAMETERS                                                                        \
    {                                                                                              \
        {"tau", NULL, 10 * MILLION, MILLION, 1000 * MILLION, true},                                \
        {                                                                                          \
            "rounds", NULL, 1, 1, 1000000, false                                                   \
        }                                                                                          \
    }

struct rounding {
    const struct candidates *candidates;
    struct lists conflicts;
    struct relaxation relaxation;
    uint32_t *order; /* the candidates of positive share, each of least resistance among the rest */
    size_t count;
    double most_resistance; /* Lemma 88 holds it to 5 */
    uint32_t *colour;       /* by candidate: from 1 for those of the last draw, else 0 */
    int64_t *colour_profit;
    struct keyed *drawn;
};

/* Solves the program and finds the order. The caller frees the rounding in any case. */
enum outcome rounding_init(struct rounding *rounding, const struct candidates *candidates,
                           struct task *task);

/* Draws the set S, colours it by Lemma 86, and makes the choice its best colour. Returns the profit
 * of all S. `tau` is in millionths. */
int64_t rounding_draw(struct rounding *rounding, struct random *random, int64_t tau,
                      struct choice *choice);

void rounding_free(struct rounding *rounding);

/* All of it, with the task's ROUNDING_PARAMETERS. It replaces the task's packing if it finds one
 * worth more than `*value`. */
enum outcome round_program(struct task *task, const struct candidates *candidates, int64_t *value);

#endif
