/* Section 6.4: how each top-drawn rectangle meets a maximal independent set M of them. */
#ifndef SOLVER_PROBLEMS_UFP_CUTTING_CLASSES_H
#define SOLVER_PROBLEMS_UFP_CUTTING_CLASSES_H

#include "solver/base/task.h"
#include "solver/methods/selection/choice.h"

enum cutting_class {
    IN_A_BAG_OF_M, /* Lemma 93 */
    HOLDS_A_POINT, /* a corner of M, or a point of Q_T, Q_L or Q_R; at most 8 |M| in all */
    CUTS_TOP,      /* two of these overlap if their spans do (Lemma 97) */
    CUTS_LEFT,     /* these overlap as intervals of heights do, in separate groups (Lemma 99) */
    CUTS_RIGHT,
};

/* Sets the class of each of the maximal choice's candidates, which are the top-drawn rectangles of
 * the tasks. Returns OUTCOME_PACKED if that is done. */
enum outcome class_rectangles(struct task *task, const struct candidates *tasks,
                              const struct choice *maximal, enum cutting_class *classes);

#endif
