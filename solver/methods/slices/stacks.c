#include "solver/methods/slices/stacks.h"

#include "core/sort.h"
#include "solver/methods/slices/configurations.h"

struct stacking {
    struct room *room;
    struct pieces pieces;
    bool *is_placed;
    struct layers layers;
    struct stack *stacks; /* layer after layer */
};

void unslice(struct pieces pieces, struct stack *const *stacks, size_t count)
{
    size_t next = 0;
    for (size_t i = 0; i < count; i++) {
        struct stack *stack = stacks[i];
        while (next < pieces.count && pieces.at[next].w > stack->w)
            next++;
        stack->first = next;
        for (int64_t h = 0; next < pieces.count && h < stack->h; next++)
            h += pieces.at[next].h;
        stack->count = next - stack->first;
    }
}

/* Makes a stack of each slice of each layer. */
static bool fill_stacks(struct stacking *stacking)
{
    const struct layers layers = stacking->layers;
    size_t count = 0;
    for (size_t i = 0; i < layers.count; i++)
        count += layers.at[i].count;
    struct stack *stacks = stacking->stacks = room_array(stacking->room, count, sizeof *stacks);
    struct keyed *order = room_array(stacking->room, 2 * count, sizeof *order);
    struct stack **by_width = room_array(stacking->room, count, sizeof(struct stack *));
    if (stacks == NULL || order == NULL || by_width == NULL)
        return false;
    for (size_t i = 0, made = 0; i < layers.count; i++) {
        for (size_t slice = 0; slice < layers.at[i].count; slice++, made++) {
            stacks[made] = (struct stack){.w = layers.at[i].widths[slice], .h = layers.at[i].h};
            order[made] = (struct keyed){-stacks[made].w, made};
        }
    }
    sort_keyed(order, order + count, count);
    for (size_t i = 0; i < count; i++)
        by_width[i] = &stacks[order[i].index];
    unslice(stacking->pieces, by_width, count);
    return true;
}

/* Places a stack in the corner of a box, as far as it fits. Leaves it with the size that it took.
 */
static void lay_stack(struct stacking *stacking, struct stack *stack, struct region box)
{
    stack->w = stack->h = 0;
    for (size_t i = stack->first; i < stack->first + stack->count; i++) {
        const struct piece piece = stacking->pieces.at[i];
        if (stack->h + piece.h > box.h)
            continue;
        room_place(stacking->room, piece, box.x, box.y + stack->h);
        stacking->is_placed[i] = true;
        stack->w = max64(stack->w, piece.w);
        stack->h += piece.h;
    }
    if (stack->h > 0)
        room_outline(stacking->room,
                     (struct region){REGION_HORIZONTAL, box.x, box.y, stack->w, stack->h});
}

/* Places a layer's stacks side by side on the floor of a box. Returns the height that they took. */
static int64_t lay_layer(struct stacking *stacking, struct stack *stacks, size_t count,
                         struct region box)
{
    int64_t h = 0;
    struct region rest = box;
    for (size_t i = 0; i < count; i++) {
        lay_stack(stacking, &stacks[i], rest);
        rest.x += stacks[i].w;
        h = max64(h, stacks[i].h);
    }
    int64_t x = box.x;
    for (size_t i = 0; i < count; x += stacks[i++].w)
        room_add(stacking->room, x, box.y + stacks[i].h, stacks[i].w, h - stacks[i].h);
    room_add(stacking->room, x, box.y, box.x + box.w - x, h);
    return h;
}

static void lay_layers(struct stacking *stacking, struct structure boxes)
{
    const struct layers layers = stacking->layers;
    struct stack *stacks = stacking->stacks;
    for (size_t box = 0, next = 0; box < boxes.count; box++) {
        struct region rest = boxes.at[box];
        int64_t promised = 0;
        for (size_t i = next; i < layers.count && layers.at[i].box == box; i++)
            promised += layers.at[i].h;
        for (; next < layers.count && layers.at[next].box == box; next++) {
            const struct layer *layer = &layers.at[next];
            struct region allowed = rest;
            promised -= layer->h;
            allowed.h = min64(rest.h, max64(layer->h, rest.h - promised));
            const int64_t h = lay_layer(stacking, stacks, layer->count, allowed);
            stacks += layer->count;
            rest.y += h;
            rest.h -= h;
        }
        room_add(stacking->room, rest.x, rest.y, rest.w, rest.h);
    }
}

/* Takes from the room the boxes that are as wide as some piece and as high as some piece. */
static struct structure take_useful_boxes(struct room *room, struct pieces pieces)
{
    int64_t lowest = INT64_MAX;
    for (size_t i = 0; i < pieces.count; i++)
        lowest = min64(lowest, pieces.at[i].h);
    const struct structure boxes = room_take(room);
    struct structure useful = {.at = boxes.at};
    for (size_t i = 0; i < boxes.count; i++) {
        const struct region box = boxes.at[i];
        if (box.w >= pieces.at[pieces.count - 1].w && box.h >= lowest)
            useful.at[useful.count++] = box;
        else
            room_add(room, box.x, box.y, box.w, box.h);
    }
    return useful;
}

void stack_pieces(struct room *room, struct pieces *pieces, size_t most_groups, int64_t resolution)
{
    if (pieces->count == 0 || !room_sort(room, ORDER_WIDTH, *pieces))
        return;
    struct group *groups = room_array(room, most_groups, sizeof *groups);
    struct stacking stacking = {.room = room,
                                .pieces = *pieces,
                                .is_placed = room_array(room, pieces->count, sizeof(bool))};
    const struct structure boxes = take_useful_boxes(room, *pieces);
    if (groups == NULL || stacking.is_placed == NULL || boxes.count == 0)
        return;
    const struct slicing slicing = {groups, group_linearly(*pieces, most_groups, groups), boxes,
                                    resolution};
    if (!configure(room, &slicing, &stacking.layers) || !fill_stacks(&stacking))
        return;
    lay_layers(&stacking, boxes);
    pieces->count = 0;
    for (size_t i = 0; i < stacking.pieces.count; i++)
        if (!stacking.is_placed[i])
            pieces->at[pieces->count++] = stacking.pieces.at[i];
}
