/* packdb report profile: a plot, or its data. */
#ifndef CLI_PLOTTING_H
#define CLI_PLOTTING_H

#include "cli/call.h"
#include "reports/report.h"

/* Whether --format, or else the ending of -o, asks for the plot rather than its data. */
bool wants_plot(const struct call *call);

bool print_plot(struct call *call, struct scope *scope, struct error *error);

#endif
