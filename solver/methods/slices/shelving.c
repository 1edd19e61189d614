#include "solver/methods/slices/shelving.h"

#include "solver/base/first_fit.h"

#define PLACED INT64_MIN

struct shelver {
    struct room *room;
    struct pieces pieces;     /* by falling height */
    struct first_fit waiting; /* minus the width of each, or PLACED */
};

static size_t first_within_height(struct pieces pieces, int64_t h)
{
    size_t low = 0;
    for (size_t high = pieces.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (pieces.at[middle].h > h)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Fills a shelf on the floor of the box. Returns the part that it took, which may be empty. */
static struct region fill_shelf(struct shelver *shelver, struct region box)
{
    struct region shelf = {.x = box.x, .y = box.y};
    for (size_t next = first_within_height(shelver->pieces, box.h);;) {
        next = first_fit_find_from(&shelver->waiting, next, shelf.w - box.w);
        if (next == FIRST_FIT_NONE)
            return shelf;
        const struct piece piece = shelver->pieces.at[next];
        room_place(shelver->room, piece, box.x + shelf.w, box.y);
        first_fit_set(&shelver->waiting, next, PLACED);
        shelf.w += piece.w;
        shelf.h = max64(shelf.h, piece.h);
    }
}

static void fill_box(struct shelver *shelver, struct region box)
{
    struct room *room = shelver->room;
    struct region used = {REGION_SHELVES, box.x, box.y, 0, 0};
    while (room_goes_on(room)) {
        const struct region shelf = fill_shelf(
            shelver, (struct region){box.kind, box.x, box.y + used.h, box.w, box.h - used.h});
        if (shelf.h == 0)
            break;
        used.w = max64(used.w, shelf.w);
        used.h += shelf.h;
    }
    if (used.h > 0)
        room_outline(room, used);
    room_add(room, box.x + used.w, box.y, box.w - used.w, used.h);
    room_add(room, box.x, box.y + used.h, box.w, box.h - used.h);
}

static bool is_by_falling_height(struct pieces pieces)
{
    for (size_t i = 1; i < pieces.count; i++)
        if (pieces.at[i].h > pieces.at[i - 1].h)
            return false;
    return true;
}

void shelve_in_boxes(struct room *room, struct pieces *pieces)
{
    struct shelver shelver = {.room = room, .pieces = *pieces};
    if (pieces->count == 0 || !room_goes_on(room) ||
        !(is_by_falling_height(*pieces) || room_sort(room, ORDER_HEIGHT, *pieces)))
        return;
    if (!first_fit_init(&shelver.waiting, pieces->count, PLACED, &room->arena)) {
        search_starve(room->search);
        return;
    }
    for (size_t i = 0; i < pieces->count && room_goes_on(room); i++)
        first_fit_set(&shelver.waiting, i, -pieces->at[i].w);
    const struct structure boxes = room_take(room);
    for (size_t i = 0; i < boxes.count; i++)
        fill_box(&shelver, boxes.at[i]);
    pieces->count = 0;
    for (size_t i = 0; i < shelver.pieces.count; i++)
        if (first_fit_room(&shelver.waiting, i) != PLACED)
            pieces->at[pieces->count++] = shelver.pieces.at[i];
}

void shelve_in_columns(struct room *room, struct pieces *pieces)
{
    room_transpose(room, *pieces);
    shelve_in_boxes(room, pieces);
    room_transpose(room, *pieces);
}

void shelve_on_top(struct room *room, struct pieces pieces)
{
    struct search *search = room->search;
    const int64_t top = draft_height(search);
    /* The cut below the band ends any container that it meets. */
    for (size_t i = 0; i < search->sketch.count; i++)
        search->sketch.at[i].h = min64(search->sketch.at[i].h, top - search->sketch.at[i].y);
    room->boxes.count = 0;
    room_add(room, 0, top, search->instance->width, OPEN_HEIGHT);
    shelve_in_boxes(room, &pieces);
}
