/* What the thesis's knapsack algorithms share: their pieces, and container packings of a box. */
#ifndef SOLVER_PROBLEMS_KNAPSACK_CONTAINER_PACKING_H
#define SOLVER_PROBLEMS_KNAPSACK_CONTAINER_PACKING_H

#include "solver/base/algorithm.h"
#include "solver/methods/containers/builder.h"

/* A builder filled with the densest pieces; the run says so if that is not all. A required piece is
 * worth more than all others together. NULL if the search is over. */
struct builder *knapsack_builder(struct search *search, size_t containers, int64_t parts);

/* Offers the draft, unless it lacks a required piece. */
void offer_knapsack(struct search *search);

/* Whether the search's packing has this value, with the bonuses of the required pieces. */
bool is_the_best_offered(const struct search *search, int64_t value);

/* Section 4.2's use of Lemma 14: packs a box shrunk by 1 + eps along an axis, and stretches the
 * containers back before the pieces are assigned. The result is the builder's current layout. */
bool pack_augmented(struct builder *builder, int axis, int64_t changes);

#endif
