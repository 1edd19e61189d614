/* What every part of the second opinion answers, and what the whole may spend. */
#ifndef SOLVER_OPINION_ANSWER_H
#define SOLVER_OPINION_ANSWER_H

#include <stdint.h>

enum answer {
    ANSWER_UNDECIDED,
    ANSWER_YES,
    ANSWER_NO,
};

/* Zero means no limit. */
struct allowance {
    double time_s; /* CPU time */
    int64_t work;  /* in units of roughly ten nanoseconds, counted alike on every machine */
};

#endif
