/* Lemma 37's dynamic program, over the bundles of the two arms. */
#ifndef SOLVER_METHODS_CONTAINERS_L_TABLE_H
#define SOLVER_METHODS_CONTAINERS_L_TABLE_H

#include "solver/methods/containers/l_bundles.h"

enum {
    L_MOST_WIDTH = 1 << 16,
    L_MOST_SHAPES = 1 << 26,
};

struct l_request {
    size_t bundles; /* about the most in an arm; at least 4 */
    size_t width;   /* the most shapes for a pair of bundles; at least 4 */
    int64_t parts;  /* 1 / eps, or 0 not to round the coordinates */
    int64_t floor;  /* only Ls of a greater value are wanted */
    int64_t effort; /* the most shapes over all the pairs */
    /* Shares out each lot's copies among its ways at random. If not, each way has all of them, and
     * with rotation an L may use more than there are. */
    bool deals;
};

/* An L that no other beats in both arms' thickness and in value. */
struct l_shape {
    int64_t thickness[2];
    int64_t value;
    uint32_t last_move; /* 0 for none */
};

struct l_table {
    struct arena arena;
    struct l_bundles bundles[2];
    struct l_shape *shapes;
    size_t count, best;
    struct l_move *moves;
    size_t move_count, move_capacity;
    int64_t effort;              /* spent */
    bool is_bundled, is_thinned; /* either may have lost the best L */
    bool is_rounded;             /* which loses at most eps of it */
};

/* Returns false if the effort is spent or the search is over. l_table_free must follow. */
bool l_table_fill(struct l_table *table, const struct l_problem *problem, struct l_request request);

/* Replaces the packing by that of one of the table's shapes. */
void l_table_read(const struct l_table *table, const struct l_problem *problem, size_t shape,
                  struct l_packing *packing);

void l_table_free(struct l_table *table);

#endif
