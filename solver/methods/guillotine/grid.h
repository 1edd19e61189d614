/* An instance's lengths on a grid that is coarse enough for the methods of this folder. */
#ifndef SOLVER_METHODS_GUILLOTINE_GRID_H
#define SOLVER_METHODS_GUILLOTINE_GRID_H

#include "solver/methods/guillotine/cut_tree.h"
#include "solver/methods/search/search.h"

struct grid {
    int64_t unit;
    /* If not, items are rounded up and sheets down: a pattern still fits, but proves nothing. */
    bool is_exact;
};

/* For sheets whose sides are at most `longest`. */
struct grid grid_for(const struct instance *instance, int64_t longest);

/* An item with all its copies and its profit. */
struct part grid_part(struct grid grid, const struct instance *instance, size_t item);

/* A sheet under the instance's rules for cuts, as yet without parts. */
struct cutting grid_sheet(struct grid grid, const struct instance *instance, int64_t w, int64_t h);

/* Adds one part of a pattern to the search's draft. */
static inline void grid_draft(struct grid grid, struct search *search, const struct part *parts,
                              struct cut_part part, uint32_t bin)
{
    draft_place(search, parts[part.shape / 2].item, part.shape % 2 != 0, bin,
                part.at[AXIS_X] * grid.unit, part.at[AXIS_Y] * grid.unit);
}

#endif
