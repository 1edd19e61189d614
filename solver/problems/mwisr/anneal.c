/* Rounds of annealing on the conflicts: a move adds a rectangle and drops those in its way. Where a
 * round's result and the best differ, the differences fall into groups that do not touch, so each
 * group can come from whichever is the better there. */
#include "solver/methods/selection/selection_search.h"
#include "solver/problems/mwisr/problem.h"

enum {
    FIRST_SWEEPS = 20,
    MOST_SWEEPS = 2000,
};

struct annealing {
    const struct candidate *rectangles;
    const struct lists *conflicts;
    size_t count;
    bool *is_in, *is_in_best;
    int64_t *gain; /* by candidate: its profit less that of the chosen ones in its way */
    uint32_t *group;
    bool *is_grouped;
    size_t next;
    int64_t sweep, sweeps;
    double hottest;
};

static int64_t flip(struct annealing *own, size_t candidate)
{
    const struct lists *conflicts = own->conflicts;
    own->is_in[candidate] = !own->is_in[candidate];
    const int64_t change = own->is_in[candidate] ? -own->rectangles[candidate].profit
                                                 : own->rectangles[candidate].profit;
    for (size_t at = conflicts->starts[candidate]; at < conflicts->starts[candidate + 1]; at++)
        own->gain[conflicts->members[at]] += change;
    return 1 + (int64_t)(conflicts->starts[candidate + 1] - conflicts->starts[candidate]) / 4;
}

static int64_t force_in(struct annealing *own, size_t candidate)
{
    int64_t work = 0;
    for (size_t at = own->conflicts->starts[candidate]; at < own->conflicts->starts[candidate + 1];
         at++)
        if (own->is_in[own->conflicts->members[at]])
            work += flip(own, own->conflicts->members[at]);
    return work + 2 * flip(own, candidate);
}

static void merge_group(struct annealing *own, size_t seed)
{
    size_t size = 1;
    int64_t advantage = 0;
    own->group[0] = (uint32_t)seed;
    own->is_grouped[seed] = true;
    for (size_t i = 0; i < size; i++) {
        const size_t candidate = own->group[i];
        advantage += own->is_in[candidate] ? own->rectangles[candidate].profit
                                           : -own->rectangles[candidate].profit;
        for (size_t at = own->conflicts->starts[candidate];
             at < own->conflicts->starts[candidate + 1]; at++) {
            const uint32_t other = own->conflicts->members[at];
            if (own->is_in[other] != own->is_in_best[other] && !own->is_grouped[other]) {
                own->is_grouped[other] = true;
                own->group[size++] = other;
            }
        }
    }
    for (size_t i = 0; advantage >= 0 && i < size; i++)
        own->is_in_best[own->group[i]] = own->is_in[own->group[i]];
}

static void end_round(struct search *search, struct annealing *own)
{
    for (size_t i = 0; i < own->count; i++)
        if (own->is_in[i] != own->is_in_best[i] && !own->is_grouped[i])
            merge_group(own, i);
    int64_t value = 0;
    for (size_t i = 0; i < own->count; i++) {
        own->is_grouped[i] = false;
        if (own->is_in_best[i]) {
            draft_place(search, own->rectangles[i].item, false, 0, own->rectangles[i].x,
                        own->rectangles[i].y);
            value += own->rectangles[i].profit;
        }
    }
    search_offer(search, value);
    search->work += (int64_t)(own->count + own->conflicts->size / 8);
    own->sweep = 0;
    own->sweeps = min64(own->sweeps * 3 / 2, MOST_SWEEPS);
}

static bool turn(struct search *search, void *state)
{
    struct annealing *own = state;
    struct random *random = &search->task->random;
    for (const int64_t end = search->work + TURN_WORK; search->work < end && !search->over;) {
        const double temperature =
            own->hottest * (double)(own->sweeps - own->sweep - 1) / (double)own->sweeps;
        const size_t stop = (size_t)min64((int64_t)own->count, (int64_t)own->next + 1000);
        for (; own->next < stop; own->next++, search->work++)
            if (!own->is_in[own->next] &&
                (double)-own->gain[own->next] < tolerance(random, temperature) - 0.2 * temperature)
                search->work += force_in(own, own->next);
        own->next %= own->count;
        if (own->next == 0 && ++own->sweep == own->sweeps)
            end_round(search, own);
    }
    return true;
}

void mwisr_add_annealing(struct portfolio *portfolio, int64_t share)
{
    struct search *search = &portfolio->search;
    const struct selection_search *shared = search->shared;
    const size_t count = shared->candidates.count;
    struct annealing *own =
        shared->has_conflicts ? portfolio_add(portfolio, turn, sizeof *own, share) : NULL;
    if (own == NULL)
        return;
    *own = (struct annealing){
        .rectangles = shared->candidates.at,
        .conflicts = &shared->conflicts,
        .count = count,
        .is_in = search_array(search, count, sizeof(bool)),
        .is_in_best = search_array(search, count, sizeof(bool)),
        .gain = search_array(search, count, sizeof(int64_t)),
        .group = search_array(search, count, sizeof(uint32_t)),
        .is_grouped = search_array(search, count, sizeof(bool)),
        .sweeps = FIRST_SWEEPS,
    };
    for (size_t i = 0; !search->over && i < count; i++) {
        own->gain[i] += own->rectangles[i].profit;
        own->hottest += 0.2 * (double)own->rectangles[i].profit / (double)count;
        own->is_in_best[i] = choice_has(&shared->first, i);
        if (own->is_in_best[i])
            (void)flip(own, i);
    }
}
