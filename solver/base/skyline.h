/* The upper edge of a strip packing, as level segments, with its lowest one at hand. */
#ifndef SOLVER_BASE_SKYLINE_H
#define SOLVER_BASE_SKYLINE_H

#include "core/memory.h"

#include <stdint.h>

/* The depth of a gap at the strip's side. */
#define SKYLINE_WALL INT64_MAX

struct skyline {
    struct skyline_segment *segments;
    size_t used, unused_list;
    size_t *heap; /* of segments, by y and then x; from index 1 */
    size_t heap_count;
};

/* The lowest segment, the leftmost among equals, and how far its neighbours rise above it. */
struct gap {
    int64_t x, y, width;
    int64_t left_depth, right_depth;
};

/* A level floor, with room for as many pieces. Returns false if memory runs out. */
bool skyline_init(struct skyline *skyline, int64_t width, size_t pieces, struct arena *arena);

struct gap skyline_gap(const struct skyline *skyline);

/* Raises the left or right end of the gap, over a width that may be all of it, in O(log n). */
void skyline_raise(struct skyline *skyline, bool at_left, int64_t w, int64_t h);

#endif
