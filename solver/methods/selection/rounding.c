#include "solver/methods/selection/rounding.h"

#include <math.h>

enum {
    TAU,
    ROUNDS
};

static bool spans(const struct candidate *lying, const struct candidate *standing)
{
    return lying->x <= standing->x && standing->x + standing->w <= lying->x + lying->w &&
           standing->y <= lying->y && lying->y + lying->h <= standing->y + standing->h;
}

/* For two candidates in conflict: whether that is an edge of G2 and not of G1. Sides that coincide
 * count as crossing, so that any other overlap has the two corners that Lemma 88 needs. */
static bool cross(const struct candidate *a, const struct candidate *b)
{
    return a->bag != b->bag && (spans(a, b) || spans(b, a));
}

/* A tournament over the candidates for the least resistance. */
struct tournament {
    double *resistance; /* infinite for a candidate that is out */
    uint32_t *winner;
    size_t count;
};

static void set_resistance(struct tournament *tournament, size_t candidate, double resistance)
{
    uint32_t *winner = tournament->winner;
    tournament->resistance[candidate] = resistance;
    for (size_t node = (tournament->count + candidate) / 2; node > 0; node /= 2)
        winner[node] = winner[2 * node + (tournament->resistance[winner[2 * node + 1]] <
                                          tournament->resistance[winner[2 * node]])];
}

static void add_to_neighbours(const struct rounding *rounding, struct tournament *tournament,
                              size_t candidate, double amount)
{
    for (size_t at = rounding->conflicts.starts[candidate];
         at < rounding->conflicts.starts[candidate + 1]; at++) {
        const size_t other = rounding->conflicts.members[at];
        if (isfinite(tournament->resistance[other]) &&
            !cross(&rounding->candidates->at[candidate], &rounding->candidates->at[other]))
            set_resistance(tournament, other, tournament->resistance[other] + amount);
    }
}

static bool find_order(struct rounding *rounding)
{
    const size_t count = rounding->candidates->count;
    const double *share = rounding->relaxation.share;
    struct tournament tournament = {
        arena_array(rounding->candidates->arena, count, sizeof(double)),
        arena_array(rounding->candidates->arena, count, 2 * sizeof(uint32_t)), count};
    if (tournament.resistance == NULL || tournament.winner == NULL)
        return false;
    for (size_t i = 0; i < count; i++)
        tournament.winner[count + i] = (uint32_t)i;
    for (size_t i = 0; i < count; i++)
        set_resistance(&tournament, i, share[i] > 1e-9 ? 0 : INFINITY);
    for (size_t i = 0; i < count; i++)
        if (isfinite(tournament.resistance[i]))
            add_to_neighbours(rounding, &tournament, i, share[i]);
    while (count > 0 && isfinite(tournament.resistance[tournament.winner[1]])) {
        const uint32_t candidate = rounding->order[rounding->count++] = tournament.winner[1];
        rounding->most_resistance =
            fmax(rounding->most_resistance, tournament.resistance[candidate]);
        set_resistance(&tournament, candidate, INFINITY);
        add_to_neighbours(rounding, &tournament, candidate, -share[candidate]);
    }
    return true;
}

enum outcome rounding_init(struct rounding *rounding, const struct candidates *candidates,
                           struct task *task)
{
    *rounding = (struct rounding){
        .candidates = candidates,
        .order = arena_array(candidates->arena, candidates->count, sizeof *rounding->order),
        .colour = arena_array(candidates->arena, candidates->count, sizeof *rounding->colour),
        .colour_profit =
            arena_array(candidates->arena, candidates->count + 2, sizeof *rounding->colour_profit),
        .drawn = arena_array(candidates->arena, candidates->count, 2 * sizeof *rounding->drawn),
    };
    if (rounding->order == NULL || rounding->colour == NULL || rounding->colour_profit == NULL ||
        rounding->drawn == NULL)
        return OUTCOME_NO_MEMORY;
    enum building outcome = list_conflicts(candidates, task->time_is_up, &rounding->conflicts);
    if (outcome == BUILT)
        outcome = relaxation_init(&rounding->relaxation, candidates, &rounding->conflicts,
                                  task->time_is_up);
    if (outcome == BUILDING_NO_MEMORY)
        return OUTCOME_NO_MEMORY;
    while (outcome == BUILT && !rounding->relaxation.is_over) {
        if (!task_step(task))
            return OUTCOME_STOPPED;
        (void)relaxation_advance(&rounding->relaxation);
    }
    if (rounding->relaxation.is_solved)
        return find_order(rounding) ? OUTCOME_PACKED : OUTCOME_NO_MEMORY;
    if (task_is_late(task))
        return OUTCOME_STOPPED;
    task->remark = outcome == BUILT
                       ? "Clp could not solve the linear program"
                       : "the linear program would be past its limit of 4 million entries";
    return OUTCOME_UNSOLVED;
}

/* The highest colour among a candidate's drawn neighbours in G2, or in G1. */
static uint32_t highest_near(const struct rounding *rounding, size_t candidate, bool in_g2)
{
    uint32_t highest = 0;
    for (size_t at = rounding->conflicts.starts[candidate];
         at < rounding->conflicts.starts[candidate + 1]; at++) {
        const size_t other = rounding->conflicts.members[at];
        if (rounding->colour[other] > highest &&
            cross(&rounding->candidates->at[candidate], &rounding->candidates->at[other]) == in_g2)
            highest = rounding->colour[other];
    }
    return highest;
}

int64_t rounding_draw(struct rounding *rounding, struct random *random, int64_t tau,
                      struct choice *choice)
{
    const struct candidate *candidates = rounding->candidates->at;
    struct keyed *drawn = rounding->drawn;
    size_t count = 0;
    int64_t profit = 0;
    for (size_t i = rounding->count; i-- > 0;) {
        const size_t candidate = rounding->order[i];
        if ((double)random_between(random, 0, tau - 1) <
                rounding->relaxation.share[candidate] * MILLION &&
            highest_near(rounding, candidate, false) == 0) {
            rounding->colour[candidate] = 1;
            drawn[count++] = (struct keyed){
                (candidates[candidate].w << 31) - candidates[candidate].h, candidate};
            profit += candidates[candidate].profit;
        }
    }
    /* Thinnest first. */
    sort_keyed(drawn, drawn + count, count);
    for (size_t i = 0; i < count; i++)
        rounding->colour[drawn[i].index] = 0;
    uint32_t best = 1;
    for (size_t i = 0; i < count; i++) {
        const uint32_t colour = rounding->colour[drawn[i].index] =
            highest_near(rounding, drawn[i].index, true) + 1;
        rounding->colour_profit[colour] += candidates[drawn[i].index].profit;
        best = rounding->colour_profit[colour] > rounding->colour_profit[best] ? colour : best;
    }
    choice_clear(choice);
    for (size_t i = 0; i < count; i++) {
        const size_t candidate = drawn[i].index;
        if (rounding->colour[candidate] == best)
            choice_put(choice, candidate, candidates[candidate].y);
        rounding->colour_profit[rounding->colour[candidate]] = 0;
        rounding->colour[candidate] = 0;
    }
    return profit;
}

void rounding_free(struct rounding *rounding)
{
    relaxation_free(&rounding->relaxation);
    lists_free(&rounding->conflicts);
}

enum outcome round_program(struct task *task, const struct candidates *candidates, int64_t *value)
{
    struct rounding rounding;
    struct choice choice;
    if (!choice_init(&choice, candidates))
        return OUTCOME_NO_MEMORY;
    enum outcome outcome = rounding_init(&rounding, candidates, task);
    for (int64_t round = 0; outcome == OUTCOME_PACKED && round < task->choices[ROUNDS]; round++) {
        if (!task_step(task)) {
            outcome = round == 0 ? OUTCOME_STOPPED : outcome;
            break;
        }
        (void)rounding_draw(&rounding, &task->random, task->choices[TAU], &choice);
        if (choice.value > *value)
            choice_write(&choice, &task->packing);
        *value = max64(*value, choice.value);
    }
    if (!problem_has_profile(task->instance->problem) && rounding.relaxation.is_solved) {
        struct text certificate = {0};
        relaxation_write(&rounding.relaxation, &certificate);
        if (!task_prove(task, PROOF_BY_PROGRAM, rounding.relaxation.bound, &certificate))
            outcome = OUTCOME_NO_MEMORY;
    }
    rounding_free(&rounding);
    return outcome;
}
