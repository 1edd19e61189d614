/* Once one arm is fixed, each piece of the other must end below the first piece that it would reach
 * into. These deadlines rise as the pieces get shorter, so the arm is a schedule on one machine.
 * A set of pieces meets its deadlines exactly if each can take the latest free room before its own,
 * in whatever order they come. */
#include "solver/methods/containers/l_greedy.h"

#include <string.h>

/* Entries count from 1, and stand for the stretch from the last way's deadline to a way's own. */
struct schedule {
    const struct l_problem *problem;
    struct density least; /* that a piece must have to be added */
    size_t count;
    int64_t *room;
    int64_t *sums;   /* a Fenwick tree of the room */
    size_t *earlier; /* leads to the latest stretch that has room; 0 for none */
    int64_t *before; /* by way: the copies before this turn */
};

static void set_deadlines(struct schedule *schedule, const struct l_packing *packing, int arm)
{
    const struct l_problem *problem = schedule->problem;
    const struct l_arm *own = &problem->arms[arm];
    const struct l_arm *other = &problem->arms[1 - arm];
    schedule->count = own->end - own->first;
    memset(schedule->sums, 0, (schedule->count + 1) * sizeof *schedule->sums);
    size_t met = other->first;
    for (int64_t at = 1, passed = 0, last = 0; at <= (int64_t)schedule->count; at++) {
        const int64_t gap = own->side - problem->ways[own->first + (size_t)at - 1].length;
        for (; met < other->end &&
               passed + packing->copies[met] * problem->ways[met].thickness <= gap;
             met++)
            passed += packing->copies[met] * problem->ways[met].thickness;
        const int64_t deadline =
            met < other->end ? min64(own->thickness, other->side - problem->ways[met].length)
                             : own->thickness;
        schedule->room[at] = deadline - last;
        schedule->earlier[at] = (size_t)(deadline > last ? at : at - 1);
        schedule->sums[at] += deadline - last;
        if (at + (at & -at) <= (int64_t)schedule->count)
            schedule->sums[at + (at & -at)] += schedule->sums[at];
        last = deadline;
    }
}

static int64_t room_until(const struct schedule *schedule, size_t at)
{
    int64_t room = 0;
    for (; at > 0; at &= at - 1)
        room += schedule->sums[at];
    return room;
}

static void occupy(struct schedule *schedule, size_t at, int64_t thickness)
{
    while (thickness > 0) {
        while (schedule->earlier[at] != at)
            at = schedule->earlier[at] = schedule->earlier[schedule->earlier[at]];
        const int64_t taken = min64(thickness, schedule->room[at]);
        thickness -= taken;
        schedule->room[at] -= taken;
        schedule->earlier[at] = schedule->room[at] > 0 ? at : at - 1;
        for (size_t node = at; node <= schedule->count; node += node & (0 - node))
            schedule->sums[node] -= taken;
    }
}

/* Adds to an arm by falling yield, having emptied it unless it `keeps` its pieces. Returns whether
 * that gained; if not, the packing is as it was. */
static bool refill(struct schedule *schedule, struct l_packing *packing, int arm, bool keeps)
{
    const struct l_problem *problem = schedule->problem;
    const struct l_arm *own = &problem->arms[arm];
    if (!search_step(problem->search, 10 + 8 * (int64_t)problem->count))
        return false;
    const int64_t value = packing->value;
    set_deadlines(schedule, packing, arm);
    for (size_t way = own->first; way < own->end; way++) {
        schedule->before[way] = packing->copies[way];
        l_set(problem, packing, way, keeps ? packing->copies[way] : 0);
        occupy(schedule, way - own->first + 1, packing->copies[way] * problem->ways[way].thickness);
    }
    l_count_left(problem, packing);
    for (size_t rank = own->first; rank < own->end; rank++) {
        const size_t index = problem->by_yield[rank];
        const struct l_way *way = &problem->ways[index];
        const size_t at = index - own->first + 1;
        const int64_t wanted = min64(problem->left[way->lot], way->most - packing->copies[index]);
        if (wanted <= 0 || (int128)way->value * schedule->least.size <
                               (int128)schedule->least.profit * way->length * way->thickness)
            continue;
        const int64_t added = min64(wanted, room_until(schedule, at) / way->thickness);
        occupy(schedule, at, added * way->thickness);
        problem->left[way->lot] -= added;
        l_set(problem, packing, index, packing->copies[index] + added);
    }
    if (packing->value > value)
        return true;
    for (size_t way = own->first; way < own->end; way++)
        l_set(problem, packing, way, schedule->before[way]);
    return false;
}

static void drop_surplus(const struct l_problem *problem, struct l_packing *packing)
{
    l_count_left(problem, packing);
    for (size_t way = 0; way < problem->count; way++) {
        int64_t *left = &problem->left[problem->ways[way].lot];
        const int64_t dropped = min64(max64(-*left, 0), packing->copies[way]);
        *left += dropped;
        l_set(problem, packing, way, packing->copies[way] - dropped);
    }
}

static void take_turns(const struct l_problem *problem, struct l_packing *packing, int first_arm,
                       struct density least)
{
    struct arena arena = {0};
    struct schedule schedule = {
        .problem = problem,
        .least = least,
        .room = arena_array(&arena, problem->count + 1, sizeof *schedule.room),
        .sums = arena_array(&arena, problem->count + 1, sizeof *schedule.sums),
        .earlier = arena_array(&arena, problem->count + 1, sizeof *schedule.earlier),
        .before = arena_array(&arena, problem->count, sizeof *schedule.before),
    };
    if (schedule.room == NULL || schedule.sums == NULL || schedule.earlier == NULL ||
        schedule.before == NULL)
        search_starve(problem->search);
    else
        for (int turn = 0, idle = 0; idle < 2 && packing->value < problem->bound; turn++) {
            const bool keeps = turn < 2;
            const bool gains = refill(&schedule, packing, (first_arm + turn) % 2, keeps);
            idle = gains || keeps ? 0 : idle + 1;
        }
    arena_free(&arena);
}

void l_improve(const struct l_problem *problem, struct l_packing *packing, int first_arm)
{
    drop_surplus(problem, packing);
    take_turns(problem, packing, first_arm, (struct density){0, 1});
}

void l_start_densely(const struct l_problem *problem, struct l_packing *packing, int first_arm)
{
    l_clear(problem, packing);
    for (int k = L_PRICES - 1; k >= 0 && problem->prices[k].profit > 0; k--) {
        const struct density price = problem->prices[k];
        if (k == L_PRICES - 1 || (int128)price.profit * problem->prices[k + 1].size !=
                                     (int128)price.size * problem->prices[k + 1].profit)
            take_turns(problem, packing, first_arm, price);
    }
}
