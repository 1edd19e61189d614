/* The picture of a solution of mwisr, ufp or sap, with a colour for each bag. */
#ifndef REPORTS_DRAW_SELECTION_H
#define REPORTS_DRAW_SELECTION_H

#include "db/runs.h"
#include "reports/picture/picture.h"

/* How large a frame the picture wants, at the origin. */
struct frame selection_frame(const struct instance *instance);

/* With its axes, all within the frame. */
void draw_selection(struct picture *picture, const struct solution *solution, struct frame frame);

#endif
