/* The theorem guesses the containers' sizes and places, and then assigns the pieces. This guesses
 * only each container's first piece, and assigns the others by branch and bound while the
 * containers grow. No size is rounded, and every layout is open to them. */
#include "solver/methods/containers/enumerate.h"

#include "solver/methods/bounds/knapsack_1d.h"
#include "solver/methods/containers/layout.h"
#include "solver/methods/containers/loading.h"

#include <stdlib.h>

/* A place for a lot, and the area of the box that a copy uses up there. */
struct option {
    size_t container, posture;
    int64_t cost;
};

struct options {
    struct option at[2 * MOST_ARRANGED]; /* by rising cost */
    size_t count;
};

struct entry {
    size_t lot;
    int64_t value, cost;
};

struct enumeration {
    struct loading loading;
    void (*offer)(struct search *search);
    size_t most, wanted; /* containers: in all, and in the layouts that are being tried */
    int64_t best;
    struct knapsack_entry *areas; /* scratch, by lot */

    /* For the present first pieces. */
    struct options *options; /* by lot */
    struct entry *entries;   /* the lots with options, by falling value for their least cost */
    size_t entry_count;
};

static bool is_broken_off(const struct enumeration *enumeration)
{
    const struct loading *loading = &enumeration->loading;
    return loading->search->over || loading->search->work > loading->until;
}

/* Whether the containers fit as they are now; if so, their packing is offered. */
static bool try_loading(struct enumeration *enumeration)
{
    struct loading *loading = &enumeration->loading;
    if (!loading_fits(loading))
        return false;
    if (loading->value > enumeration->best) {
        enumeration->best = loading->value;
        loading_draft(loading);
        enumeration->offer(loading->search);
    }
    return true;
}

/* The fractional knapsack of the entries from this one on. */
static int64_t promise_from(const struct enumeration *enumeration, size_t first, int64_t room)
{
    int64_t value = enumeration->loading.value;
    for (size_t i = first; i < enumeration->entry_count; i++) {
        const struct entry *entry = &enumeration->entries[i];
        const int64_t copies = enumeration->loading.left[entry->lot];
        enumeration->loading.search->work++;
        if ((int128)copies * entry->cost > room)
            return value + (int64_t)((int128)entry->value * room / entry->cost);
        room -= copies * entry->cost;
        value += copies * entry->value;
    }
    return value;
}

/* Copies of one lot take their options in order, as any other order gives the same containers. */
static void assign_from(struct enumeration *enumeration, size_t entry, size_t option, int64_t room)
{
    struct loading *loading = &enumeration->loading;
    for (; entry < enumeration->entry_count; entry++, option = 0) {
        const size_t lot = enumeration->entries[entry].lot;
        const struct options *options = &enumeration->options[lot];
        const int64_t promise = promise_from(enumeration, entry, room);
        for (; option < options->count && loading->left[lot] > 0; option++) {
            const struct option chosen = options->at[option];
            if (chosen.cost > room || promise <= enumeration->best)
                break;
            const struct region before = loading_add(loading, chosen.container, chosen.posture);
            if (try_loading(enumeration))
                assign_from(enumeration, entry, option, room - chosen.cost);
            loading_remove(loading, chosen.container, chosen.posture, before);
        }
        if (promise <= enumeration->best || is_broken_off(enumeration))
            return;
    }
}

/* A stack seen as it is, or a row with the axes swapped. */
struct lane {
    int64_t breadth; /* the box's whole side, if no container can lie beside it */
    int64_t filled;
    int64_t growth; /* the most that it can still take */
};

static struct lane lane_of(const struct loading *loading, size_t container)
{
    const struct instance *instance = loading->search->instance;
    const struct region own = loading->loads[container].least;
    const bool is_stack = own.kind == REGION_HORIZONTAL;
    const int64_t across = is_stack ? instance->width : instance->height;
    struct lane lane = {is_stack ? own.w : own.h, is_stack ? own.h : own.w, 0};
    bool is_alone = true;
    int64_t one_in_line = 0;
    int64_t all_in_line = 0;
    for (size_t i = 0; i < loading->count; i++) {
        const struct region other = loading->loads[i].least;
        const int64_t breadth = is_stack ? other.w : other.h;
        const int64_t filled = is_stack ? other.h : other.w;
        if (i == container)
            continue;
        if (lane.breadth + breadth <= across) {
            is_alone = false;
            continue;
        }
        one_in_line = max64(one_in_line, filled);
        all_in_line += 2 * breadth > across ? filled : 0;
    }
    lane.growth = (is_stack ? instance->height : instance->width) - lane.filled -
                  max64(one_in_line, all_in_line);
    lane.breadth = is_alone ? across : lane.breadth;
    return lane;
}

/* In a stack or a row, a lot needs only its thinner posture. */
static void add_option(struct options *options, struct option option, bool is_area)
{
    size_t at = options->count;
    if (!is_area)
        for (size_t i = 0; i < options->count; i++)
            at = options->at[i].container == option.container ? i : at;
    if (at < options->count && options->at[at].cost <= option.cost)
        return;
    options->count += at == options->count;
    for (; at > 0 && options->at[at - 1].cost > option.cost; at--)
        options->at[at] = options->at[at - 1];
    options->at[at] = option;
}

/* Returns the area that the containers can still use up. */
static int64_t list_options(struct enumeration *enumeration)
{
    const struct loading *loading = &enumeration->loading;
    const int64_t whole = loading->search->instance->width * loading->search->instance->height;
    int64_t unused = whole;
    int64_t reachable = 0;
    for (size_t lot = 0; lot < loading->lots.count; lot++)
        enumeration->options[lot].count = 0;
    for (size_t container = 0; container < loading->count; container++) {
        const struct posture *seed = &loading->postures[loading->loads[container].seed];
        const bool is_area = seed->kind == REGION_AREA;
        const struct lane lane = is_area ? (struct lane){1, seed->piece.w * seed->piece.h, whole}
                                         : lane_of(loading, container);
        unused -= lane.breadth * lane.filled;
        reachable = min64(whole, reachable + lane.breadth * lane.growth);
        for (const struct posture *posture = seed;
             posture < loading->postures + loading->posture_count && posture->kind == seed->kind;
             posture++) {
            const int64_t size = size_in(seed->kind, posture->piece.w, posture->piece.h);
            const struct option option = {container, (size_t)(posture - loading->postures),
                                          lane.breadth * size};
            if (size <= lane.growth && loading->left[posture->lot] > 0)
                add_option(&enumeration->options[posture->lot], option, is_area);
        }
    }
    return min64(unused, reachable);
}

static int compare_entries(const void *left, const void *right)
{
    const struct entry *a = left;
    const struct entry *b = right;
    const int by_yield = compare128((int128)b->value * a->cost, (int128)a->value * b->cost);
    const int by_cost = compare128(b->cost, a->cost);
    return by_yield != 0 ? by_yield : by_cost != 0 ? by_cost : compare128(a->lot, b->lot);
}

static void assign_the_rest(struct enumeration *enumeration)
{
    const struct loading *loading = &enumeration->loading;
    const int64_t room = list_options(enumeration);
    enumeration->entry_count = 0;
    for (size_t lot = 0; lot < loading->lots.count; lot++)
        if (enumeration->options[lot].count > 0)
            enumeration->entries[enumeration->entry_count++] = (struct entry){
                lot, loading->lots.at[lot].value, enumeration->options[lot].at[0].cost};
    qsort(enumeration->entries, enumeration->entry_count, sizeof(struct entry), compare_entries);
    loading->search->work += (int64_t)(loading->lots.count + 8 * enumeration->entry_count);
    assign_from(enumeration, 0, 0, room);
}

/* What the pieces could be worth as liquid, beside the first pieces so far. */
static int64_t promise_by_area(const struct enumeration *enumeration)
{
    const struct loading *loading = &enumeration->loading;
    int64_t room = loading->search->instance->width * loading->search->instance->height;
    size_t count = 0;
    for (size_t i = 0; i < loading->lots.count; i++) {
        const struct lot *lot = &loading->lots.at[i];
        room -= (lot->copies - loading->left[i]) * lot->piece.w * lot->piece.h;
        if (loading->left[i] > 0)
            enumeration->areas[count++] =
                (struct knapsack_entry){lot->piece.w * lot->piece.h, lot->value, loading->left[i]};
    }
    loading->search->work += 3 * (int64_t)loading->lots.count;
    return loading->value +
           fractional_knapsack(enumeration->areas, count, room, &(struct density){0});
}

/* Opens one more container, with each first piece from `least` on. The seeds stay where the search
 * is broken off, and are otherwise 0, so that it can go on from there. */
static void open_from(struct enumeration *enumeration, size_t least)
{
    struct loading *loading = &enumeration->loading;
    if (loading->count == enumeration->wanted) {
        assign_the_rest(enumeration);
        return;
    }
    const int64_t promise = promise_by_area(enumeration);
    const size_t container = loading->count++;
    size_t *seed = &loading->loads[container].seed;
    for (*seed = *seed > least ? *seed : least;
         *seed < loading->posture_count && promise > enumeration->best; ++*seed) {
        if (loading->left[loading->postures[*seed].lot] > 0) {
            const struct region before = loading_add(loading, container, *seed);
            if (try_loading(enumeration))
                open_from(enumeration, *seed);
            loading_remove(loading, container, *seed, before);
        }
        if (is_broken_off(enumeration))
            break;
        for (size_t later = container + 1; later < enumeration->wanted; later++)
            loading->loads[later].seed = 0;
    }
    loading->count--;
}

struct enumeration *enumeration_new(struct search *search, size_t containers, int64_t parts,
                                    void (*offer)(struct search *search))
{
    struct enumeration *enumeration = search_array(search, 1, sizeof *enumeration);
    if (enumeration == NULL || !loading_init(&enumeration->loading, search, parts))
        return NULL;
    const size_t lots = enumeration->loading.lots.count;
    enumeration->offer = offer;
    enumeration->most = containers;
    enumeration->wanted = 1;
    enumeration->areas = search_array(search, lots, sizeof *enumeration->areas);
    enumeration->options = search_array(search, lots, sizeof *enumeration->options);
    enumeration->entries = search_array(search, lots, sizeof *enumeration->entries);
    return search->over ? NULL : enumeration;
}

bool enumeration_advance(struct enumeration *enumeration, int64_t work, int64_t *best)
{
    struct loading *loading = &enumeration->loading;
    loading->until = loading->search->work + work;
    enumeration->best = *best;
    while (enumeration->wanted <= enumeration->most) {
        open_from(enumeration, 0);
        if (is_broken_off(enumeration))
            break;
        for (size_t i = 0; i < enumeration->wanted; i++)
            loading->loads[i].seed = 0;
        enumeration->wanted++;
    }
    *best = enumeration->best;
    return enumeration->wanted > enumeration->most;
}
