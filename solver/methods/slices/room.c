#include "solver/methods/slices/room.h"

#include "core/sort.h"

void room_free(struct room *room)
{
    structure_free(&room->boxes);
    arena_free(&room->arena);
}

void *room_array(struct room *room, size_t count, size_t size)
{
    void *array = arena_array(&room->arena, count, size);
    if (array == NULL)
        search_starve(room->search);
    return array;
}

bool room_goes_on(struct room *room)
{
    room->search->over |= task_is_late(room->search->task);
    return !room->search->over;
}

bool room_sort(struct room *room, enum order order, struct pieces pieces)
{
    if (room_goes_on(room) && !pieces_sort(room->search->task, order, pieces))
        search_starve(room->search);
    return !room->search->over;
}

void room_add(struct room *room, int64_t x, int64_t y, int64_t w, int64_t h)
{
    if (w > 0 && h > 0 && !structure_add(&room->boxes, (struct region){REGION_AREA, x, y, w, h}))
        search_starve(room->search);
}

struct structure room_take(struct room *room)
{
    const size_t count = room->boxes.count;
    struct keyed *order = room_array(room, 2 * count, sizeof *order);
    struct region *boxes = room_array(room, count, sizeof *boxes);
    if (order == NULL || boxes == NULL)
        return (struct structure){0};
    for (size_t i = 0; i < count; i++) {
        const int128 area = (int128)room->boxes.at[i].w * room->boxes.at[i].h;
        order[i] = (struct keyed){area < INT64_MAX ? (int64_t)area : INT64_MAX, i};
    }
    sort_keyed(order, order + count, count);
    for (size_t i = 0; i < count; i++)
        boxes[i] = room->boxes.at[order[i].index];
    room->boxes.count = 0;
    return (struct structure){.at = boxes, .count = count};
}

/* Adds a box, or heightens one that has its sides and ends at its floor. */
static void add_or_heighten(struct room *room, struct region box)
{
    for (size_t i = room->boxes.count; i-- > 0;) {
        struct region *below = &room->boxes.at[i];
        if (below->x == box.x && below->w == box.w && below->y + below->h == box.y) {
            below->h += box.h;
            return;
        }
    }
    room_add(room, box.x, box.y, box.w, box.h);
}

/* Adds the runs of boxes at level y, up to the next level at which a box begins or ends. Returns
 * that level, or INT64_MAX. */
static int64_t add_runs(struct room *room, struct structure boxes, const struct keyed *by_x,
                        int64_t y)
{
    int64_t next = INT64_MAX;
    for (const struct region *box = boxes.at; box < boxes.at + boxes.count; box++)
        if (box->y + box->h > y)
            next = min64(next, box->y > y ? box->y : box->y + box->h);
    struct region run = {.y = y, .h = next - y};
    for (size_t i = 0; i < boxes.count; i++) {
        const struct region box = boxes.at[by_x[i].index];
        if (box.y > y || box.y + box.h <= y)
            continue;
        if (box.x != run.x + run.w) {
            add_or_heighten(room, run);
            run.x = box.x;
        }
        run.w = box.x + box.w - run.x;
    }
    add_or_heighten(room, run);
    return next;
}

void room_widen(struct room *room)
{
    if (room->search->instance->variant.guillotine)
        return;
    const struct structure boxes = room_take(room);
    struct keyed *by_x = room_array(room, 2 * boxes.count, sizeof *by_x);
    if (by_x == NULL)
        return;
    for (size_t i = 0; i < boxes.count; i++)
        by_x[i] = (struct keyed){boxes.at[i].x, i};
    sort_keyed(by_x, by_x + boxes.count, boxes.count);
    for (int64_t y = 0; y < INT64_MAX && room_goes_on(room);)
        y = add_runs(room, boxes, by_x, y);
}

static struct region transposed(struct region region)
{
    if (region.kind == REGION_HORIZONTAL || region.kind == REGION_VERTICAL)
        region.kind = region.kind == REGION_HORIZONTAL ? REGION_VERTICAL : REGION_HORIZONTAL;
    return (struct region){region.kind, region.y, region.x, region.h, region.w};
}

void room_transpose(struct room *room, struct pieces pieces)
{
    room->is_transposed = !room->is_transposed;
    for (size_t i = 0; i < room->boxes.count; i++)
        room->boxes.at[i] = transposed(room->boxes.at[i]);
    for (struct piece *piece = pieces.at; piece < pieces.at + pieces.count; piece++) {
        const int64_t w = piece->w;
        piece->w = piece->h;
        piece->h = w;
    }
}

void room_place(struct room *room, struct piece piece, int64_t x, int64_t y)
{
    draft_place(room->search, piece.item, piece.turned, 0, room->is_transposed ? y : x,
                room->is_transposed ? x : y);
}

void room_outline(struct room *room, struct region region)
{
    draft_region(room->search, room->is_transposed ? transposed(region) : region);
}

void remark_on_regions(struct task *task)
{
    if (task->structure.count <= MOST_REGIONS)
        return;
    task->structure.count = MOST_REGIONS;
    if (task->remark == NULL)
        task->remark = "only the first 1,024 of the packing's regions are stored";
}
