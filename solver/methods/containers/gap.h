/* The generalized assignment problem with few bins (section 2.3 of the thesis). */
#ifndef SOLVER_METHODS_CONTAINERS_GAP_H
#define SOLVER_METHODS_CONTAINERS_GAP_H

#include "core/integers.h"

#include <stdbool.h>
#include <stddef.h>

enum {
    GAP_MOST_BINS = 4,
    GAP_MOST_ITEMS = 256,
};

/* Sizes are positive, or negative where the bin does not take the item. */
struct gap_problem {
    size_t items, bins;
    int64_t capacity[GAP_MOST_BINS];
    int64_t size[GAP_MOST_ITEMS][GAP_MOST_BINS];
    int64_t profit[GAP_MOST_ITEMS][GAP_MOST_BINS];
};

struct gap_solution {
    int bin[GAP_MOST_ITEMS]; /* -1 for none */
    int64_t profit;
    int64_t work; /* table cells filled */
};

enum gap_outcome {
    GAP_SOLVED,
    GAP_TOO_LARGE, /* it would fill more than `effort` cells, and was not attempted */
    GAP_NO_MEMORY,
};

/* Lemma 5: the optimum. */
enum gap_outcome gap_exact(const struct gap_problem *problem, int64_t effort,
                           struct gap_solution *solution);

/* Lemma 6, with eps = 1 / parts: at least the optimum's profit, in bins of 1 + eps times the size.
 */
enum gap_outcome gap_augmented(const struct gap_problem *problem, int64_t parts, int64_t effort,
                               struct gap_solution *solution);

/* Lemma 8, with eps = 1 / parts for at least 2 parts: at least 1 - 3 eps of the optimum. */
enum gap_outcome gap_ptas(const struct gap_problem *problem, int64_t parts, int64_t effort,
                          struct gap_solution *solution);

/* A feasible solution by the first of these that the effort allows: Lemma 5, Lemma 8, or Lemma 6 on
 * bins shrunk beforehand, with as small an eps as can be afforded. */
enum gap_outcome gap_solve(const struct gap_problem *problem, int64_t parts, int64_t effort,
                           struct gap_solution *solution);

#endif
