/* The proof of Theorem 72 as a move of the container search, with the best packing so far in place
 * of the optimum. */
#ifndef SOLVER_PROBLEMS_KNAPSACK_CHAPTER_5_H
#define SOLVER_PROBLEMS_KNAPSACK_CHAPTER_5_H

#include "solver/methods/containers/builder.h"

/* Applies Lemma 73 to that packing if it has a massive item, and else Lemma 74. It then tries so
 * many changes on containers in the lemma's boxes, without the pieces that the lemma gave up, and
 * as many again with all pieces. The result is the builder's current layout. Returns false without
 * a packing, rotation or a square box, or if the search is over. */
bool pack_after_lemma(struct builder *builder, int64_t changes);

#endif
