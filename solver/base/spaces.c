#include "solver/base/spaces.h"

#include <string.h>

const char *const fit_rule_names[] = {"lowest", "short-side", "area", "leftmost", NULL};

static bool enlarge(struct arena *arena, struct space_list *list)
{
    struct space *larger = arena_array(arena, 2 * list->capacity + 32, sizeof *larger);
    if (larger == NULL)
        return false;
    if (list->count > 0)
        memcpy(larger, list->at, list->count * sizeof *larger);
    list->at = larger;
    list->capacity = 2 * list->capacity + 32;
    return true;
}

static inline bool append(struct spaces *spaces, struct space_list *list, struct space space)
{
    if (list->count == list->capacity && !enlarge(spaces->arena, list))
        return false;
    list->at[list->count++] = space;
    return true;
}

bool spaces_add(struct spaces *spaces, struct space space)
{
    return append(spaces, &spaces->open, space);
}

static bool holds(const struct space *space, int64_t w, int64_t h)
{
    return space->right - space->left >= w && space->top - space->bottom >= h;
}

static struct spot spot_in(const struct space *space, struct piece piece, enum fit_rule rule)
{
    const int64_t w = space->right - space->left;
    const int64_t h = space->top - space->bottom;
    struct spot spot = {.piece = piece, .x = space->left, .y = space->bottom, .found = true};
    switch (rule) {
    case FIT_LOWEST:
        spot.score[0] = space->bottom + piece.h;
        spot.score[1] = space->left;
        break;
    case FIT_LEFTMOST:
        spot.score[0] = space->left + piece.w;
        spot.score[1] = space->bottom;
        break;
    case FIT_SHORT_SIDE:
        spot.score[0] = min64(w - piece.w, h - piece.h);
        spot.score[1] = max64(w - piece.w, h - piece.h);
        break;
    case FIT_AREA:
        spot.score[0] = w * min64(h, MAX_LENGTH);
        spot.score[1] = min64(w - piece.w, h - piece.h);
        break;
    }
    return spot;
}

static bool is_better(const struct spot *a, const struct spot *b)
{
    if (a->score[0] != b->score[0])
        return a->score[0] < b->score[0];
    if (a->score[1] != b->score[1])
        return a->score[1] < b->score[1];
    return a->y != b->y ? a->y < b->y : a->x < b->x;
}

void spaces_search(const struct spaces *spaces, struct piece piece, enum fit_rule rule,
                   struct spot *best)
{
    for (size_t i = 0; i < spaces->open.count; i++) {
        if (!holds(&spaces->open.at[i], piece.w, piece.h))
            continue;
        const struct spot spot = spot_in(&spaces->open.at[i], piece, rule);
        if (!best->found || is_better(&spot, best))
            *best = spot;
    }
}

/* How deep two rectangles reach into each other: 0 if they only touch, negative if apart. */
static int64_t penetration(const struct space *a, const struct space *b)
{
    return min64(min64(a->top - b->bottom, b->top - a->bottom),
                 min64(a->right - b->left, b->right - a->left));
}

static bool contains(const struct space *outer, const struct space *inner)
{
    return outer->left <= inner->left && outer->bottom <= inner->bottom &&
           outer->right >= inner->right && outer->top >= inner->top;
}

static bool is_covered(const struct space *space, const struct space *others, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (contains(&others[i], space))
            return true;
    return false;
}

static bool split(struct spaces *spaces, struct space space, const struct space *taken,
                  int64_t least_w, int64_t least_h)
{
    const struct space around[] = {
        {space.left, space.bottom, taken->left, space.top},
        {taken->right, space.bottom, space.right, space.top},
        {space.left, space.bottom, space.right, taken->bottom},
        {space.left, taken->top, space.right, space.top},
    };
    for (size_t i = 0; i < COUNT_OF(around); i++)
        if (holds(&around[i], least_w, least_h) && !append(spaces, &spaces->parts, around[i]))
            return false;
    return true;
}

/* A new part borders the taken rectangle, so whatever contains it touches that rectangle too.
 * Comparing with those few alone keeps a placement linear in the number of spaces. */
static bool keep_maximal_parts(struct spaces *spaces)
{
    const struct space_list *parts = &spaces->parts;
    for (size_t i = 0; i < parts->count; i++) {
        const struct space *part = &parts->at[i];
        if (is_covered(part, part + 1, parts->count - i - 1) ||
            is_covered(part, spaces->touching.at, spaces->touching.count))
            continue;
        if (!append(spaces, &spaces->open, *part) || !append(spaces, &spaces->touching, *part))
            return false;
    }
    return true;
}

bool spaces_occupy(struct spaces *spaces, const struct spot *spot, int64_t least_w, int64_t least_h)
{
    const struct space taken = {spot->x, spot->y, spot->x + spot->piece.w, spot->y + spot->piece.h};
    struct space_list *open = &spaces->open;
    spaces->touching.count = 0;
    spaces->parts.count = 0;
    for (size_t i = open->count; i-- > 0;) {
        const struct space *space = &open->at[i];
        const int64_t depth = penetration(space, &taken);
        if (depth > 0 && !split(spaces, *space, &taken, least_w, least_h))
            return false;
        if (depth == 0 && !append(spaces, &spaces->touching, *space))
            return false;
        if (depth > 0 || !holds(space, least_w, least_h))
            open->at[i] = open->at[--open->count];
    }
    return keep_maximal_parts(spaces);
}
