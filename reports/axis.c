#include "reports/axis.h"

#include <math.h>

static const int PARTS = 6;
static const double SLACK = 1e-9; /* against rounding, in steps */

double tick_step(double span, int parts)
{
    const double rough = span / parts * (1 - SLACK);
    const double unit = pow(10, floor(log10(rough)));
    if (rough <= 2 * unit)
        return 2 * unit;
    return (rough <= 5 * unit ? 5 : 10) * unit;
}

struct axis axis_over(double least, double most)
{
    least = isfinite(least) ? least : 1;
    most = most > least * (1 + 1e-7) ? most : least * 1.1;
    return (struct axis){least, most, least > 0 && most > 8 * least, 0, 1};
}

double axis_pixel(struct axis axis, double number)
{
    const double part = axis.is_log ? log(number / axis.least) / log(axis.most / axis.least)
                                    : (number - axis.least) / (axis.most - axis.least);
    return axis.from + part * (axis.to - axis.from);
}

static void offer(struct ticks *ticks, struct axis axis, double tick)
{
    if (ticks->count < MOST_TICKS && tick >= axis.least * (1 - 1e-12) &&
        tick <= axis.most * (1 + 1e-12))
        ticks->at[ticks->count++] = tick;
}

struct ticks axis_ticks(struct axis axis)
{
    struct ticks ticks = {0};
    const double step = tick_step(axis.most - axis.least, PARTS);
    const double decades = axis.is_log ? log10(axis.most / axis.least) : 0;
    for (int i = 0; i < MOST_TICKS; i++) {
        if (!axis.is_log) {
            offer(&ticks, axis, (floor(axis.least / step) + i) * step);
            continue;
        }
        const double power = pow(10, floor(log10(axis.least)) + i * ceil(decades / (PARTS + 1)));
        offer(&ticks, axis, power);
        if (decades <= 2.4) {
            offer(&ticks, axis, 2 * power);
            offer(&ticks, axis, 5 * power);
        }
    }
    return ticks;
}

struct phrase axis_label(struct axis axis, double tick)
{
    const double step = axis.is_log ? tick : tick_step(axis.most - axis.least, PARTS);
    struct phrase label = {""};
    phrase_add(&label, "%.*f", (int)fmax(0, -floor(log10(step) + SLACK)), tick);
    return label;
}
