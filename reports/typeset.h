/* Lays a grid out in its format: plain, Markdown or LaTeX, all with aligned columns. */
#ifndef REPORTS_TYPESET_H
#define REPORTS_TYPESET_H

#include "reports/grid.h"

/* Adds the table and its legend, and frees the grid. */
void typeset(struct grid *grid, struct text *out);

/* The same, but LaTeX gets a file that is both a document and a fragment for \input, and that
 * goes on over several pages if the table is long. */
void typeset_whole(struct grid *grid, struct text *out);

#endif
