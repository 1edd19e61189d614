/* Writes the prices of a Lagrangian bound as its certificate. */
#ifndef SOLVER_METHODS_SELECTION_PRICE_LIST_H
#define SOLVER_METHODS_SELECTION_PRICE_LIST_H

#include "core/text.h"
#include "solver/methods/selection/matrix.h"

struct price_list {
    const struct candidates *candidates;
    struct text *certificate;
    int64_t point; /* of the last edge listed */
};

/* Prices are in units of 2^-bits of profit. A list with none certifies the best of each bag. */
struct price_list price_list_begin(const struct candidates *candidates, int bits,
                                   struct text *certificate);

/* The edges must come in their order. */
void price_list_add_edge(struct price_list *list, size_t edge, int128 price);

/* The cliques of the matrix, each with its price. */
void price_list_add_cliques(struct price_list *list, const struct matrix *matrix,
                            const int128 *prices);

#endif
