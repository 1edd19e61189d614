#include "solver/methods/containers/l_packing.h"

#include "core/sort.h"

#include <stdlib.h>
#include <string.h>

static int64_t by_length(const void *way)
{
    return -((const struct l_way *)way)->length;
}

/* Counts the arm's ways, and writes them if there is room for them. */
static void list_ways(struct l_problem *problem, int arm)
{
    struct l_arm *own = &problem->arms[arm];
    own->first = own->end = arm == HORIZONTAL_ARM ? 0 : problem->arms[HORIZONTAL_ARM].end;
    for (size_t i = 0; i < problem->lots.count; i++) {
        const struct lot *lot = &problem->lots.at[i];
        for (int turn = 0; turn < lot_turns(problem->search->instance, lot); turn++) {
            const struct piece piece = turn == 0 ? lot->piece : piece_turned(lot->piece);
            const int64_t length = arm == HORIZONTAL_ARM ? piece.w : piece.h;
            const int64_t thickness = arm == HORIZONTAL_ARM ? piece.h : piece.w;
            if (2 * length <= own->side || thickness > own->thickness)
                continue;
            if (problem->ways != NULL)
                problem->ways[own->end] =
                    (struct l_way){length, thickness, lot->value, 0, (uint32_t)i, piece.turned};
            own->end++;
        }
    }
    problem->count = own->end;
}

static bool sort_ways(struct l_problem *problem, const struct l_arm *arm)
{
    const size_t count = arm->end - arm->first;
    struct keyed *order = array_new(count, 2 * sizeof *order);
    const bool ok =
        order != NULL && sort_by(problem->ways + arm->first, count, sizeof *problem->ways,
                                 (sort_key *const[]){by_length, NULL}, NULL);
    for (size_t i = 0; ok && i < count; i++) {
        /* Doubles that are not negative are in the order of their bits. */
        const struct l_way *way = &problem->ways[arm->first + i];
        const double yield = (double)way->value / (double)way->thickness;
        int64_t bits = 0;
        memcpy(&bits, &yield, sizeof bits);
        order[i] = (struct keyed){-bits, arm->first + i};
    }
    if (ok)
        sort_keyed(order, order + count, count);
    for (size_t i = 0; ok && i < count; i++)
        problem->by_yield[arm->first + i] = order[i].index;
    free(order);
    return ok;
}

/* The fractional knapsack of the long lots, by their area or by their least thickness. */
static int64_t relax(const struct l_problem *problem, struct knapsack_entry *entries, bool by_area,
                     int64_t room, struct density *price)
{
    memset(entries, 0, problem->lots.count * sizeof *entries);
    for (const struct l_way *way = problem->ways; way < problem->ways + problem->count; way++) {
        const int64_t size = way->thickness * (by_area ? way->length : 1);
        if (entries[way->lot].size == 0 || size < entries[way->lot].size)
            entries[way->lot] =
                (struct knapsack_entry){size, way->value, problem->lots.at[way->lot].copies};
    }
    size_t count = 0;
    for (size_t i = 0; i < problem->lots.count; i++)
        if (entries[i].size > 0)
            entries[count++] = entries[i];
    return fractional_knapsack(entries, count, room, price);
}

static bool find_bound(struct l_problem *problem)
{
    struct knapsack_entry *entries = array_new(problem->lots.count, sizeof *entries);
    if (entries == NULL)
        return false;
    const struct l_arm *arms = problem->arms;
    const int64_t low = arms[0].end > arms[0].first ? arms[0].thickness : 0;
    const int64_t left = arms[1].end > arms[1].first ? arms[1].thickness : 0;
    const int64_t area = low * arms[0].side + left * (arms[1].side - low);
    problem->bound = min64(relax(problem, entries, true, area, &problem->prices[0]),
                           relax(problem, entries, false, low + left, &(struct density){0}));
    for (int k = 1; k < L_PRICES; k++)
        (void)relax(problem, entries, true, area >> k, &problem->prices[k]);
    free(entries);
    return true;
}

bool l_problem_init(struct l_problem *problem, struct search *search, const int64_t thickness[2])
{
    *problem = (struct l_problem){
        .search = search,
        .arms = {{.side = search->instance->width, .thickness = thickness[HORIZONTAL_ARM]},
                 {.side = search->instance->height, .thickness = thickness[VERTICAL_ARM]}},
    };
    if (!lots_of(search, &problem->lots))
        return false;
    for (int arm = 0; arm < 2; arm++)
        list_ways(problem, arm);
    problem->ways = search_array(search, problem->count, sizeof *problem->ways);
    problem->by_yield = search_array(search, problem->count, sizeof *problem->by_yield);
    problem->left = search_array(search, problem->lots.count, sizeof *problem->left);
    for (int arm = 0; arm < 2 && !search->over; arm++) {
        list_ways(problem, arm);
        if (!sort_ways(problem, &problem->arms[arm]))
            search_starve(search);
    }
    if (!search->over && !find_bound(problem))
        search_starve(search);
    if (!search->over)
        l_allow(problem, 0);
    return !search->over;
}

bool l_packing_init(struct l_packing *packing, const struct l_problem *problem)
{
    *packing = (struct l_packing){
        .copies = search_array(problem->search, problem->count, sizeof *packing->copies)};
    return !problem->search->over;
}

void l_allow(struct l_problem *problem, int64_t thousandths)
{
    for (const struct l_arm *arm = problem->arms; arm < problem->arms + 2; arm++) {
        for (struct l_way *way = problem->ways + arm->first; way < problem->ways + arm->end; way++)
            way->most =
                1000 * way->length < thousandths * arm->side
                    ? 0
                    : min64(problem->lots.at[way->lot].copies, arm->thickness / way->thickness);
    }
}

void l_clear(const struct l_problem *problem, struct l_packing *packing)
{
    memset(packing->copies, 0, problem->count * sizeof *packing->copies);
    *packing = (struct l_packing){.copies = packing->copies};
}

void l_set(const struct l_problem *problem, struct l_packing *packing, size_t way, int64_t copies)
{
    const int64_t added = copies - packing->copies[way];
    packing->copies[way] = copies;
    packing->thickness[way >= problem->arms[VERTICAL_ARM].first] +=
        added * problem->ways[way].thickness;
    packing->value += added * problem->ways[way].value;
}

void l_count_left(const struct l_problem *problem, const struct l_packing *packing)
{
    for (size_t i = 0; i < problem->lots.count; i++)
        problem->left[i] = problem->lots.at[i].copies;
    for (size_t way = 0; way < problem->count; way++)
        problem->left[problem->ways[way].lot] -= packing->copies[way];
}

void l_draft(const struct l_problem *problem, const struct l_packing *packing)
{
    for (int arm = 0; arm < 2; arm++) {
        const struct l_arm *own = &problem->arms[arm];
        const bool lies = arm == HORIZONTAL_ARM;
        int64_t offset = 0;
        for (size_t i = own->first; i < own->end; i++) {
            const struct l_way *way = &problem->ways[i];
            const int64_t start = own->side - way->length;
            for (int64_t copy = 0; copy < packing->copies[i]; copy++, offset += way->thickness)
                draft_place(problem->search, problem->lots.at[way->lot].piece.item, way->turned, 0,
                            lies ? start : offset, lies ? offset : start);
        }
        if (offset > 0)
            draft_region(problem->search, (struct region){REGION_L, 0, 0, lies ? own->side : offset,
                                                          lies ? offset : own->side});
    }
}
