/* A grid as plain text, fitted to a terminal's width if it has one. Nothing is cut off. */
#ifndef REPORTS_TERMINAL_H
#define REPORTS_TERMINAL_H

#include "reports/grid.h"

/* A table that is too wide takes these steps, until it fits: columns that are the same in every row
 * move to a line above it; the columns' names are folded; long texts are wrapped; and the columns
 * are dealt into several tables, each of which repeats those that name the row. */
void terminal_put(struct grid *grid, struct text *out);

/* Adds one of packdb's own sentences, in lines of at most that width; 0 means any. */
void terminal_say(const char *sentence, size_t width, struct text *out);

#endif
