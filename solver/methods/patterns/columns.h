/* Column generation: solve the program on some patterns, find by its dual prices a pattern that is
 * worth more than its sheet, add that, and go on. Copies are counts, never separate pieces. */
#ifndef SOLVER_METHODS_PATTERNS_COLUMNS_H
#define SOLVER_METHODS_PATTERNS_COLUMNS_H

#include "solver/methods/guillotine/grid.h"
#include "solver/methods/patterns/master.h"

/* A kind of sheet, in the instance's units. */
struct sheet_kind {
    int64_t w, h, cost;
    int64_t stock; /* as many as there are rectangles, if there is no limit */
};

struct columns {
    const struct sheet_kind *kinds;
    int64_t dearest; /* the greatest cost, or 1 */
    struct grid grid;
    struct part *parts; /* by item */
    struct order_book book;
    struct pattern_pool pool;
    struct master master;
    double *centre; /* by item: a running mean of the prices, which steadies the pricing */
};

/* How hard to look for patterns. */
struct pricing_effort {
    int64_t rounds;
    size_t widest; /* beam of block building */
    bool is_whole; /* the order book is the instance's, so that its prices give a bound */
};

/* The kinds must outlive it. The master starts with a pattern for each item, of its copies alone.
 * False if the search is over. */
bool columns_init(struct columns *columns, struct search *search, const struct sheet_kind *kinds,
                  size_t count);

/* One kind of sheet, with the items as its parts. */
struct cutting columns_sheet(const struct columns *columns, const struct instance *instance,
                             size_t kind);

/* Puts the instance's whole demand and stock in the order book. */
void columns_reset(struct columns *columns, const struct instance *instance);

/* Improves the open master, and leaves it solved. False if the search is over, or Clp fails. */
bool columns_generate(struct columns *columns, struct search *search, struct pricing_effort effort);

#endif
