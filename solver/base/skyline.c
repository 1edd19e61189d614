#include "solver/base/skyline.h"

#include "core/integers.h"

/* Segment 0 stands for both walls. Neighbours are never level with each other. */
struct skyline_segment {
    int64_t x, y, width;
    size_t left, right;
    size_t heap_index;
};

static bool is_lower(const struct skyline *skyline, size_t a, size_t b)
{
    const struct skyline_segment *first = &skyline->segments[a];
    const struct skyline_segment *second = &skyline->segments[b];
    return first->y != second->y ? first->y < second->y : first->x < second->x;
}

static void heap_put(struct skyline *skyline, size_t index, size_t segment)
{
    skyline->heap[index] = segment;
    skyline->segments[segment].heap_index = index;
}

/* Moves a segment from this index of the heap to where it belongs. */
static void heap_sift(struct skyline *skyline, size_t index, size_t segment)
{
    const size_t *heap = skyline->heap;
    for (; index > 1 && is_lower(skyline, segment, heap[index / 2]); index /= 2)
        heap_put(skyline, index, heap[index / 2]);
    for (size_t child = 2 * index; child <= skyline->heap_count; child = 2 * index) {
        child += child < skyline->heap_count && is_lower(skyline, heap[child + 1], heap[child]);
        if (!is_lower(skyline, heap[child], segment))
            break;
        heap_put(skyline, index, heap[child]);
        index = child;
    }
    heap_put(skyline, index, segment);
}

/* Links a new segment between the neighbours that it names. */
static size_t insert(struct skyline *skyline, struct skyline_segment segment)
{
    struct skyline_segment *segments = skyline->segments;
    const size_t id = skyline->unused_list != 0 ? skyline->unused_list : skyline->used++;
    skyline->unused_list = segments[id].right;
    segments[id] = segment;
    segments[segment.left].right = id;
    segments[segment.right].left = id;
    heap_sift(skyline, ++skyline->heap_count, id);
    return id;
}

static void absorb_right_if_level(struct skyline *skyline, size_t id)
{
    struct skyline_segment *segments = skyline->segments;
    const size_t gone = segments[id].right;
    if (id == 0 || gone == 0 || segments[id].y != segments[gone].y)
        return;
    segments[id].width += segments[gone].width;
    segments[id].right = segments[gone].right;
    segments[segments[gone].right].left = id;

    const size_t last = skyline->heap[skyline->heap_count--];
    if (last != gone)
        heap_sift(skyline, segments[gone].heap_index, last);
    segments[gone].right = skyline->unused_list;
    skyline->unused_list = gone;
}

bool skyline_init(struct skyline *skyline, int64_t width, size_t pieces, struct arena *arena)
{
    /* A piece adds at most one segment, and none is narrower than 1. */
    const size_t most = (size_t)min64(width, (int64_t)pieces + 1) + 1;
    *skyline = (struct skyline){
        .segments = arena_array(arena, most, sizeof *skyline->segments),
        .heap = arena_array(arena, most, sizeof *skyline->heap),
        .used = 1,
    };
    if (skyline->segments == NULL || skyline->heap == NULL)
        return false;
    insert(skyline, (struct skyline_segment){.width = width});
    return true;
}

struct gap skyline_gap(const struct skyline *skyline)
{
    const struct skyline_segment *segments = skyline->segments;
    const struct skyline_segment *low = &segments[skyline->heap[1]];
    return (struct gap){
        .x = low->x,
        .y = low->y,
        .width = low->width,
        .left_depth = low->left != 0 ? segments[low->left].y - low->y : SKYLINE_WALL,
        .right_depth = low->right != 0 ? segments[low->right].y - low->y : SKYLINE_WALL,
    };
}

void skyline_raise(struct skyline *skyline, bool at_left, int64_t w, int64_t h)
{
    size_t id = skyline->heap[1];
    struct skyline_segment *low = &skyline->segments[id];
    if (w == low->width) {
        low->y += h;
        heap_sift(skyline, 1, id);
    } else if (at_left) {
        low->x += w;
        low->width -= w;
        id = insert(skyline, (struct skyline_segment){low->x - w, low->y + h, w, low->left, id, 0});
    } else {
        low->width -= w;
        id = insert(skyline, (struct skyline_segment){low->x + low->width, low->y + h, w, id,
                                                      low->right, 0});
    }
    absorb_right_if_level(skyline, id);
    absorb_right_if_level(skyline, skyline->segments[id].left);
}
