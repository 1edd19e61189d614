/* The plots of `report profile`. Each query gives rows that begin with a line's name, x and y, and
 * end with the problem. */
#ifndef REPORTS_PLOT_H
#define REPORTS_PLOT_H

#include "reports/palette.h"
#include "reports/picture/picture.h"
#include "reports/report.h"

struct plot {
    struct report report;
    const char *title, *x_title, *y_title;
    bool has_steps;  /* a line keeps its value until the next point, and to the end */
    bool is_profile; /* x starts at 1, and y is a share */
};

/* Ends with a NULL title. */
extern const struct plot plots[];

/* The rows of one problem. */
struct panel {
    const struct table *data;
    size_t first, end;
    const char *problem;
};

/* Moves a panel, which starts zeroed, to the next problem. Returns false if there is none. */
bool plot_next_panel(const struct table *data, struct panel *panel);

/* Draws right of and below the picture's origin, with the key underneath. The title may be "". */
void plot_draw(struct picture *picture, const struct plot *plot, struct panel panel,
               const struct palette *palette, const char *title);

#endif
