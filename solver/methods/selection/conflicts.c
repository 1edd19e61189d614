#include "solver/methods/selection/conflicts.h"

#include "core/sort.h"
#include "solver/methods/selection/box_tree.h"

#include <stdlib.h>
#include <string.h>

void lists_free(struct lists *lists)
{
    free(lists->members);
    free(lists->starts);
    *lists = (struct lists){0};
}

enum building lists_add(struct lists *lists, const uint32_t *members, size_t count, size_t most)
{
    if (lists->size + count > most)
        return BUILDING_TOO_LARGE;
    uint32_t *all =
        array_grow(lists->members, &lists->member_capacity, lists->size + count + 1, sizeof *all);
    lists->members = all != NULL ? all : lists->members;
    size_t *starts =
        array_grow(lists->starts, &lists->start_capacity, lists->count + 2, sizeof *starts);
    lists->starts = starts != NULL ? starts : lists->starts;
    if (all == NULL || starts == NULL)
        return BUILDING_NO_MEMORY;
    memcpy(all + lists->size, members, count * sizeof *all);
    starts[lists->count++] = lists->size;
    starts[lists->count] = lists->size += count;
    return BUILT;
}

static struct extent extent_at(const struct candidates *candidates, size_t candidate)
{
    return extent_of(&candidates->at[candidate], candidates->at[candidate].y);
}

enum building list_conflicts(const struct candidates *candidates, const volatile sig_atomic_t *stop,
                             struct lists *conflicts)
{
    struct arena scratch = {0};
    struct candidates view = *candidates;
    view.arena = &scratch;
    struct box_tree tree;
    uint32_t *found = arena_array(&scratch, candidates->count, sizeof *found);
    /* Each bag is a chain; links count from 1. */
    uint32_t *head = arena_array(&scratch, candidates->bags, sizeof *head);
    uint32_t *next = arena_array(&scratch, candidates->count, sizeof *next);
    enum building outcome =
        found != NULL && head != NULL && next != NULL && box_tree_init(&tree, &view)
            ? BUILT
            : BUILDING_NO_MEMORY;
    for (size_t i = 0; outcome == BUILT && i < candidates->count; i++) {
        box_tree_put(&tree, i, extent_at(candidates, i));
        next[i] = head[candidates->at[i].bag];
        head[candidates->at[i].bag] = (uint32_t)i + 1;
    }
    for (size_t i = 0; outcome == BUILT && i < candidates->count; i++) {
        const size_t met = box_tree_list(&tree, extent_at(candidates, i), found, candidates->count);
        size_t count = 0;
        for (size_t j = 0; j < met; j++)
            if (candidates->at[found[j]].bag != candidates->at[i].bag)
                found[count++] = found[j];
        for (uint32_t link = head[candidates->at[i].bag]; link != 0; link = next[link - 1])
            if (link != i + 1)
                found[count++] = link - 1;
        outcome = stop != NULL && *stop ? BUILDING_TOO_LARGE
                                        : lists_add(conflicts, found, count, MOST_CONFLICTS);
    }
    arena_free(&scratch);
    return outcome;
}

struct sweep {
    const struct candidates *candidates;
    const uint32_t *others; /* the conflicts of the clique's last candidate */
    size_t other_count;
    struct keyed *events;
    uint32_t *open;
    int64_t effort_left;
};

/* No later rectangle meets what the open ones have in common. */
static bool is_maximal(struct sweep *sweep, size_t last, size_t count)
{
    struct extent common = extent_at(sweep->candidates, last);
    for (size_t i = 0; i < count; i++) {
        const struct extent own = extent_at(sweep->candidates, sweep->open[i]);
        common = (struct extent){common.left, (int32_t)min64(common.right, own.right),
                                 (int32_t)max64(common.bottom, own.bottom),
                                 (int32_t)min64(common.top, own.top)};
    }
    sweep->effort_left -= (int64_t)(count + sweep->other_count);
    for (size_t i = 0; i < sweep->other_count; i++)
        if (sweep->others[i] > last &&
            extents_meet(common, extent_at(sweep->candidates, sweep->others[i])))
            return false;
    return true;
}

/* The cliques whose last candidate is this one. The earlier ones all cross its left side, so along
 * that side they are intervals, and a clique is complete just before one of them ends. */
static enum building sweep_left_side(struct sweep *sweep, size_t last, struct lists *cliques)
{
    const struct extent own = extent_at(sweep->candidates, last);
    size_t events = 0;
    for (size_t i = 0; i < sweep->other_count; i++) {
        const struct extent other = extent_at(sweep->candidates, sweep->others[i]);
        if (sweep->others[i] < last && extents_meet(own, other)) {
            sweep->events[events++] =
                (struct keyed){2 * max64(other.bottom, own.bottom) + 1, sweep->others[i]};
            sweep->events[events++] =
                (struct keyed){2 * min64(other.top, own.top), sweep->others[i]};
        }
    }
    sort_keyed(sweep->events, sweep->events + events, events);
    enum building outcome = BUILT;
    size_t count = 1;
    sweep->open[0] = (uint32_t)last;
    for (size_t i = 0; outcome == BUILT && i < events; i++) {
        if (sweep->events[i].key % 2 != 0) {
            sweep->open[count++] = (uint32_t)sweep->events[i].index;
            continue;
        }
        if (sweep->events[i - 1].key % 2 != 0 && is_maximal(sweep, last, count))
            outcome = lists_add(cliques, sweep->open, count, MOST_ENTRIES);
        size_t at = 1;
        while (sweep->open[at] != sweep->events[i].index)
            at++;
        sweep->open[at] = sweep->open[--count];
    }
    return outcome;
}

enum building list_cliques(const struct candidates *candidates, const struct lists *conflicts,
                           const volatile sig_atomic_t *stop, struct lists *cliques)
{
    struct sweep sweep = {
        .candidates = candidates,
        .events = array_new(candidates->count, 4 * sizeof *sweep.events),
        .open = array_new(candidates->count, sizeof *sweep.open),
        .effort_left = 20 * (int64_t)MOST_CONFLICTS,
    };
    enum building outcome = sweep.events != NULL && sweep.open != NULL ? BUILT : BUILDING_NO_MEMORY;
    for (size_t last = 0; outcome == BUILT && last < candidates->count; last++) {
        sweep.others = conflicts->members + conflicts->starts[last];
        sweep.other_count = conflicts->starts[last + 1] - conflicts->starts[last];
        outcome = sweep.effort_left < 0 || (stop != NULL && *stop)
                      ? BUILDING_TOO_LARGE
                      : sweep_left_side(&sweep, last, cliques);
    }
    free(sweep.events);
    free(sweep.open);
    return outcome;
}
