#include "solver/base/first_fit.h"

#include "core/integers.h"

bool first_fit_init(struct first_fit *row, size_t slots, int64_t room, struct arena *arena)
{
    row->leaves = 1;
    while (row->leaves < slots)
        row->leaves *= 2;
    row->room = arena_array(arena, row->leaves, 2 * sizeof *row->room);
    if (row->room == NULL)
        return false;
    for (size_t slot = 0; slot < row->leaves; slot++)
        row->room[row->leaves + slot] = slot < slots ? room : INT64_MIN;
    for (size_t node = row->leaves - 1; node > 0; node--)
        row->room[node] = max64(row->room[2 * node], row->room[2 * node + 1]);
    return true;
}

int64_t first_fit_room(const struct first_fit *row, size_t slot)
{
    return row->room[row->leaves + slot];
}

void first_fit_set(struct first_fit *row, size_t slot, int64_t room)
{
    row->room[row->leaves + slot] = room;
    for (size_t node = (row->leaves + slot) / 2; node > 0; node /= 2)
        row->room[node] = max64(row->room[2 * node], row->room[2 * node + 1]);
}

static size_t descend(const struct first_fit *row, size_t node, int64_t need)
{
    while (node < row->leaves)
        node = 2 * node + (row->room[2 * node] < need);
    return node - row->leaves;
}

size_t first_fit_find(const struct first_fit *row, int64_t need)
{
    return row->room[1] < need ? FIRST_FIT_NONE : descend(row, 1, need);
}

size_t first_fit_find_from(const struct first_fit *row, size_t start, int64_t need)
{
    if (start >= row->leaves)
        return FIRST_FIT_NONE;
    size_t node = row->leaves + start;
    for (; row->room[node] < need; node++) {
        while (node % 2 == 1)
            node /= 2;
        if (node == 0)
            return FIRST_FIT_NONE;
    }
    return descend(row, node, need);
}
