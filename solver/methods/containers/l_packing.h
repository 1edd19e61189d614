/* L-packings (section 4.1 of the thesis). Wide pieces are stacked from the floor against the right
 * wall, widest first, and tall ones from the left wall against the ceiling, tallest first. */
#ifndef SOLVER_METHODS_CONTAINERS_L_PACKING_H
#define SOLVER_METHODS_CONTAINERS_L_PACKING_H

#include "solver/methods/containers/layout.h"

enum {
    HORIZONTAL_ARM,
    VERTICAL_ARM,
};

/* Rising, and from 0; no list means every integer. */
struct coordinates {
    const int64_t *at;
    size_t count;
};

struct l_arm {
    const size_t *pieces; /* of the pool, by falling length */
    size_t count;
    int64_t thickness;       /* the most allowed */
    struct coordinates ends; /* where a piece's far side may lie */
};

/* An L that no other beats in both arms' thickness and in value. */
struct l_shape {
    int64_t thickness[2];
    int64_t value;
    uint32_t last_move; /* 0 for none */
};

struct l_table {
    struct l_arm arms[2];
    struct arena arena; /* the owner frees it, which empties the table */
    struct l_shape *shapes;
    size_t count;
    struct l_move *moves;
    size_t move_count, move_capacity;
    bool coarsened; /* shapes were dropped that might have led to the optimum */
};

/* Lists in the table's arena the pieces longer than half the box, and at least `least` thousandths
 * of it, the densest `most` for each arm. Returns false if memory runs out. */
bool l_choose_pieces(struct l_table *table, const struct piece_pool *pool, int64_t least,
                     size_t most);

/* Restricts an arm to coordinates that lose at most 1 / parts of any L's value, unless there are
 * too many to list. Returns false if memory runs out. */
bool l_restrict(struct l_table *table, const struct piece_pool *pool, int arm, int64_t parts);

/* Lemma 37's dynamic program, with at most `width` shapes for each pair of pieces. Returns false if
 * the search is over or memory runs out. */
bool l_solve(struct l_table *table, const struct piece_pool *pool, size_t width);

/* Adds a shape's pieces and arms to the search's draft, and marks the pieces WITHHELD in `home`,
 * which may be NULL. With `only_marks`, the draft is left alone. */
void l_draft(const struct l_table *table, const struct piece_pool *pool, struct l_shape shape,
             int8_t *home, bool only_marks);

void l_free(struct l_table *table);

#endif
