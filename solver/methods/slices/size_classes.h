/* The classes of section 3.1.1, with alpha = 1/3 and mu = delta / 2 along both axes, and Lemma 20's
 * choice of delta. */
#ifndef SOLVER_METHODS_SLICES_SIZE_CLASSES_H
#define SOLVER_METHODS_SLICES_SIZE_CLASSES_H

#include "solver/base/pieces.h"

enum size_class {
    CLASS_TALL,
    CLASS_LARGE,
    CLASS_HORIZONTAL,
    CLASS_VERTICAL,
    CLASS_MEDIUM_HEIGHT, /* Lemma 22's set A */
    CLASS_MEDIUM_WIDTH,  /* and its A' */
    CLASS_SMALL,
};

struct thresholds {
    int64_t least_wide, most_narrow;
    int64_t least_high, most_low;
    int64_t least_tall;
};

/* How many values delta can have: eps and its halves, 2 / eps in all, unless every piece is large
 * sooner. `parts` is 1 / eps, here and below. */
int delta_count(int64_t width, int64_t height, int64_t parts);

/* In a box of that size, for delta = eps / 2^halvings. */
struct thresholds thresholds_for(int64_t width, int64_t height, int64_t parts, int halvings);

enum size_class class_of(const struct thresholds *thresholds, struct piece piece);

/* Lemma 20: the halvings that leave the least medium area. A piece is medium for at most two values
 * of delta, so that is at most eps times the area of all the pieces. */
int choose_delta(struct pieces pieces, int64_t width, int64_t height, int64_t parts);

#endif
