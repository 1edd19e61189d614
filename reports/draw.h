/* A packing as a figure. */
#ifndef REPORTS_DRAW_H
#define REPORTS_DRAW_H

#include "db/runs.h"
#include "reports/picture/picture.h"

/* The bound that reports use for the solution's instance, in scaled units; -1 for none. */
bool solution_bound(struct db *db, const struct solution *solution, int64_t *bound,
                    struct error *error);

/* Draws right of and below the picture's origin. The packing's own origin is at its lower left, and
 * bins stand in a grid. A strip shows the bound. A NULL title gives a caption that describes the
 * run, and "" gives none. */
void draw(struct picture *picture, const struct solution *solution, int64_t bound,
          const char *title);

/* A lemma's source, and to its right the result, on one scale and one floor. */
void draw_repacked(struct picture *picture, const struct solution *before,
                   const struct solution *after, int64_t bound, const char *title);

#endif
