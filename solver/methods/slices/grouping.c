#include "solver/methods/slices/grouping.h"

static size_t add_slices(struct group *groups, size_t count, int64_t w, int64_t slices)
{
    if (count == 0 || groups[count - 1].w != w)
        groups[count++] = (struct group){w, 0};
    groups[count - 1].slices += slices;
    return count;
}

size_t group_linearly(struct pieces pieces, size_t most, struct group *groups)
{
    int64_t stack = 0;
    size_t widths = 0;
    for (size_t i = 0; i < pieces.count; i++) {
        stack += pieces.at[i].h;
        widths += i == 0 || pieces.at[i].w != pieces.at[i - 1].w;
    }
    const int64_t group_height = (int64_t)divide_up(stack, (int128)most);
    size_t count = 0;
    int64_t grouped = 0;
    int64_t top = 0;
    for (const struct piece *piece = pieces.at; piece < pieces.at + pieces.count; piece++) {
        for (top += piece->h; grouped < top;) {
            const int64_t slices = widths <= most ? piece->h : min64(group_height, stack - grouped);
            count = add_slices(groups, count, piece->w, slices);
            grouped += slices;
        }
    }
    return count;
}
