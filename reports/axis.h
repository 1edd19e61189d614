/* An axis of a plot: its range, its round numbers, and where a number lies on it. */
#ifndef REPORTS_AXIS_H
#define REPORTS_AXIS_H

#include "core/text.h"

struct axis {
    double least, most;
    bool is_log;
    double from, to; /* in pixels */
};

enum {
    MOST_TICKS = 16
};

struct ticks {
    double at[MOST_TICKS];
    size_t count;
};

/* The least of 1, 2 and 5 times a power of ten that cuts the span into at most so many parts. */
double tick_step(double span, int parts);

/* An axis from 0 to 1 in pixels that holds both numbers. It is logarithmic if they are far apart.
 */
struct axis axis_over(double least, double most);

double axis_pixel(struct axis axis, double number);
struct ticks axis_ticks(struct axis axis);

/* The tick with as many decimal places as its neighbours. */
struct phrase axis_label(struct axis axis, double tick);

#endif
