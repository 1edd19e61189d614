/* Annealing for sap. A move puts a task where it displaces the least profit, resting on a neighbour
 * or hanging from one; for a task that is in already, that is a slide to a free height. One stretch
 * of the tasks is annealed at a time, among the others as they stand, and is put back if it ends
 * worse. Each pass along the path takes longer than the last. */
#include "solver/methods/selection/selection_search.h"
#include "solver/problems/sap/problem.h"

#include <math.h>

enum {
    MOST_NEIGHBOURS = 256,
    LANES = 8,
    HEAVIEST = 1 << 20, /* profits are scaled to this, so that their sums fit in 32 bits */
    IMMOVABLE = 4 * HEAVIEST,
    LEAST_STRETCH = 400,
    FIRST_SWEEPS = 20,
    MOST_SWEEPS = 20000,
    OUT = -1,
};

struct spot {
    int32_t y; /* or OUT */
    int32_t h, weight;
};

struct neighbours {
    size_t count;
    int32_t bottom[MOST_NEIGHBOURS], top[MOST_NEIGHBOURS], weight[MOST_NEIGHBOURS];
    uint32_t candidate[MOST_NEIGHBOURS];
};

struct annealing {
    const struct selection_search *shared;
    struct choice choice; /* only its value, holders and heights are kept up */
    struct spot *spots;
    struct neighbours near;
    int64_t sweeps, offered_at;

    /* The stretch. */
    size_t first, end;
    int32_t *y_before;
    int64_t value_before, moves, all_moves;
    double hottest;
};

static void set(struct annealing *own, size_t index, int32_t y)
{
    const struct candidate *candidate = &own->choice.candidates->at[index];
    own->choice.value += ((y != OUT) - (own->spots[index].y != OUT)) * candidate->profit;
    if (y != OUT || choice_has(&own->choice, index))
        own->choice.holder[candidate->bag] = y != OUT ? (uint32_t)index + 1 : 0;
    own->choice.y[index] = own->spots[index].y = y;
}

static int32_t weight_of(const struct annealing *own, size_t candidate)
{
    return candidate >= own->first && candidate < own->end ? own->spots[candidate].weight
                                                           : IMMOVABLE;
}

/* The tasks that are in and overlap this one, but for its bag's, padded with blanks. Returns false
 * if they are too many. */
static bool gather(struct annealing *own, size_t index, uint32_t holder)
{
    const struct lists *conflicts = &own->shared->conflicts;
    struct neighbours *near = &own->near;
    size_t count = 0;
    for (size_t at = conflicts->starts[index]; at < conflicts->starts[index + 1]; at++) {
        const uint32_t other = conflicts->members[at];
        near->candidate[count] = other;
        count += (own->spots[other].y != OUT) & (other + 1 != holder);
        if (count == MOST_NEIGHBOURS)
            return false;
    }
    for (size_t i = 0; i < count; i++) {
        const struct spot *spot = &own->spots[near->candidate[i]];
        near->bottom[i] = spot->y;
        near->top[i] = spot->y + spot->h;
        near->weight[i] = weight_of(own, near->candidate[i]);
    }
    for (near->count = count; count % LANES != 0; count++)
        near->weight[count] = 0;
    return true;
}

static int32_t displaced(const struct neighbours *near, int32_t bottom, int32_t top)
{
    int32_t weight = 0;
    for (size_t i = 0; i < (near->count + LANES - 1) / LANES * LANES; i++)
        weight += near->weight[i] & -((near->bottom[i] < top) & (near->top[i] > bottom));
    return weight;
}

/* The height that displaces least, if that is below `least`; else OUT. */
static int32_t best_height(const struct neighbours *near, const struct candidate *candidate,
                           int32_t least, struct random *random)
{
    const int32_t h = (int32_t)candidate->h;
    const int32_t highest = (int32_t)candidate->bottleneck - h;
    const size_t draw = random_index(random, 2 * (near->count + 1));
    const bool hangs = draw % 2 == 0;
    int32_t best = OUT;
    for (size_t tried = 0, i = draw / 2; tried <= near->count && least > 0; tried++) {
        const bool is_wall = i == near->count;
        const int32_t y =
            hangs ? (is_wall ? highest : near->bottom[i] - h) : (is_wall ? 0 : near->top[i]);
        const int32_t weight = y >= 0 && y <= highest ? displaced(near, y, y + h) : least;
        best = weight < least ? y : best;
        least = weight < least ? weight : least;
        i = is_wall ? 0 : i + 1;
    }
    return best;
}

/* Returns the work done. */
static int64_t move(struct annealing *own, struct random *random, double temperature)
{
    const size_t index = own->first + random_index(random, own->end - own->first);
    const struct candidate *candidate = &own->choice.candidates->at[index];
    const uint32_t holder = own->choice.holder[candidate->bag];
    /* A task whose room costs more than it brings is seldom worth a try. */
    if (holder != index + 1 && guide_price(&own->shared->guide, index) >
                                   (double)candidate->profit * (1 + tolerance(random, 0.3)))
        return 2;
    const double allowed = holder == index + 1
                               ? 0
                               : tolerance(random, temperature) + weight_of(own, index) -
                                     (holder != 0 ? weight_of(own, holder - 1) : 0);
    if (allowed < 0 || (holder != 0 && weight_of(own, holder - 1) == IMMOVABLE))
        return 2;
    const size_t *starts = &own->shared->conflicts.starts[index];
    const int64_t work = 5 + (int64_t)(starts[1] - starts[0]) / 6;
    if (!gather(own, index, holder))
        return work;
    const struct neighbours *near = &own->near;
    const int32_t y = best_height(near, candidate, (int32_t)fmin(allowed + 1, IMMOVABLE), random);
    if (y != OUT) {
        for (size_t i = 0; i < near->count; i++)
            if (near->bottom[i] < y + candidate->h && near->top[i] > y)
                set(own, near->candidate[i], OUT);
        if (holder != 0)
            set(own, holder - 1, OUT);
        set(own, index, y);
    }
    return work + (int64_t)(near->count * (near->count + LANES) / 32);
}

/* Stretches overlap a little, and are several times as long as a task's reach. */
static void next_stretch(struct annealing *own, struct random *random)
{
    const size_t count = own->choice.candidates->count;
    const int64_t reach = (int64_t)(own->shared->conflicts.size / count);
    int64_t size = max64(LEAST_STRETCH, 5 * reach);
    if (own->end == count) {
        own->sweeps = own->sweeps == 0 ? FIRST_SWEEPS : min64(2 * own->sweeps, MOST_SWEEPS);
        own->first = 0;
        size = random_between(random, size / 2, size);
    } else {
        own->first = own->end - (size_t)size / 4;
    }
    own->end = (size_t)min64((int64_t)own->first + size, (int64_t)count);
    own->hottest = 0;
    for (size_t i = own->first; i < own->end; i++) {
        own->y_before[i] = own->spots[i].y;
        own->hottest += 0.3 * own->spots[i].weight / (double)(own->end - own->first);
    }
    own->value_before = own->choice.value;
    own->moves = 0;
    own->all_moves = own->sweeps * (int64_t)(own->end - own->first);
}

static bool turn(struct search *search, void *state)
{
    struct annealing *own = state;
    struct random *random = &search->task->random;
    for (const int64_t end = search->work + TURN_WORK;
         search->work < end && own->moves < own->all_moves; own->moves++) {
        const double left = 1 - (double)own->moves / (double)own->all_moves;
        search->work += move(own, random, left < 0.03 ? 0 : own->hottest * (0.2 + 0.8 * left));
    }
    if (own->moves < own->all_moves)
        return true;
    const bool is_worse = own->choice.value < own->value_before;
    for (size_t i = own->first; is_worse && i < own->end; i++)
        set(own, i, own->y_before[i]);
    if (search->work - own->offered_at > 20 * (int64_t)own->choice.candidates->count) {
        offer_choice(search, &own->choice);
        own->offered_at = search->work;
    }
    next_stretch(own, random);
    return true;
}

void sap_add_annealing(struct portfolio *portfolio, int64_t share)
{
    struct search *search = &portfolio->search;
    const struct selection_search *shared = search->shared;
    const struct candidates *candidates = &shared->candidates;
    struct annealing *own =
        shared->has_conflicts ? portfolio_add(portfolio, turn, sizeof *own, share) : NULL;
    if (own == NULL)
        return;
    *own = (struct annealing){
        .shared = shared,
        .choice = {.candidates = candidates,
                   .holder = search_array(search, candidates->bags, sizeof(uint32_t)),
                   .y = search_array(search, candidates->count, sizeof(int64_t))},
        .spots = search_array(search, candidates->count, sizeof(struct spot)),
        .y_before = search_array(search, candidates->count, sizeof(int32_t)),
        .end = candidates->count,
    };
    int64_t richest = 1;
    for (size_t i = 0; i < candidates->count; i++)
        richest = max64(richest, candidates->at[i].profit);
    for (size_t i = 0; !search->over && i < candidates->count; i++) {
        const struct candidate *candidate = &candidates->at[i];
        own->spots[i] =
            (struct spot){OUT, (int32_t)candidate->h,
                          (int32_t)divide_up((int128)candidate->profit * HEAVIEST, richest)};
        if (choice_has(&shared->first, i))
            set(own, i, (int32_t)shared->first.y[i]);
    }
}
