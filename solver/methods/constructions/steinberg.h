/* Steinberg's algorithm for a box (Theorem 3 of the thesis). */
#ifndef SOLVER_METHODS_CONSTRUCTIONS_STEINBERG_H
#define SOLVER_METHODS_CONSTRUCTIONS_STEINBERG_H

#include "solver/base/pieces.h"

/* The least height of a box of this width that meets the theorem's condition:
 * 2 * area <= width * height - max(2 * widest - width, 0) * max(2 * tallest - height, 0).
 * No piece may be wider than the box. */
int64_t steinberg_height(struct pieces pieces, int64_t width);

/* Places the pieces, which it does not turn, in a box at the origin. It packs all of them, in a
 * guillotine packing, if the height is at least steinberg_height; if not, it is OUTCOME_UNSOLVED.
 */
enum outcome steinberg_pack(struct task *task, struct pieces pieces, int64_t width, int64_t height);

#endif
