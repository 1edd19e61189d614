/* Bron and Kerbosch's method with a pivot, on each candidate's neighbours as a set of bits. */
#include "solver/methods/selection/conflicts.h"

#include <stdlib.h>

enum {
    MOST_NEIGHBOURS = 128,
    EFFORT = 20000000,
};

__extension__ typedef unsigned __int128 bits;

struct growth {
    const uint32_t *neighbours;
    bits adjacent[MOST_NEIGHBOURS];
    uint32_t clique[MOST_NEIGHBOURS + 1];
    struct lists *cliques;
    int64_t effort_left;
};

static int count_bits(bits set)
{
    return __builtin_popcountll((uint64_t)set) + __builtin_popcountll((uint64_t)(set >> 64));
}

static int lowest_bit(bits set)
{
    return (uint64_t)set != 0 ? __builtin_ctzll((uint64_t)set)
                              : 64 + __builtin_ctzll((uint64_t)(set >> 64));
}

/* Each level adds one neighbour, which bounds the depth. */
static enum building grow(struct growth *growth, size_t size, bits open, bits done)
{
    if ((open | done) == 0)
        return size > 1 ? lists_add(growth->cliques, growth->clique, size, MOST_ENTRIES) : BUILT;
    bits covered = 0;
    for (bits rest = open | done; rest != 0; rest &= rest - 1, growth->effort_left--)
        if (count_bits(open & growth->adjacent[lowest_bit(rest)]) > count_bits(covered))
            covered = open & growth->adjacent[lowest_bit(rest)];
    enum building outcome = growth->effort_left > 0 ? BUILT : BUILDING_TOO_LARGE;
    for (bits rest = open & ~covered; rest != 0 && outcome == BUILT; rest &= rest - 1) {
        const int next = lowest_bit(rest);
        growth->clique[size] = growth->neighbours[next];
        outcome =
            grow(growth, size + 1, open & growth->adjacent[next], done & growth->adjacent[next]);
        open &= ~((bits)1 << next);
        done |= (bits)1 << next;
    }
    return outcome;
}

/* `rank` is zero for every candidate, before and after. */
static enum building grow_from(struct growth *growth, const struct lists *conflicts,
                               size_t candidate, uint8_t *rank)
{
    const size_t count = conflicts->starts[candidate + 1] - conflicts->starts[candidate];
    const uint32_t *neighbours = growth->neighbours =
        conflicts->members + conflicts->starts[candidate];
    if (count > MOST_NEIGHBOURS)
        return BUILDING_TOO_LARGE;
    bits sets[2] = {0, 0}; /* the earlier and the later */
    for (size_t i = 0; i < count; i++) {
        rank[neighbours[i]] = (uint8_t)(i + 1);
        sets[neighbours[i] > candidate] |= (bits)1 << i;
    }
    for (size_t i = 0; i < count; i++) {
        growth->adjacent[i] = 0;
        for (size_t at = conflicts->starts[neighbours[i]];
             at < conflicts->starts[neighbours[i] + 1]; at++)
            if (rank[conflicts->members[at]] != 0)
                growth->adjacent[i] |= (bits)1 << (rank[conflicts->members[at]] - 1);
    }
    for (size_t i = 0; i < count; i++)
        rank[neighbours[i]] = 0;
    growth->clique[0] = (uint32_t)candidate;
    return grow(growth, 1, sets[1], sets[0]);
}

enum building list_mixed_cliques(const struct lists *conflicts, const volatile sig_atomic_t *stop,
                                 struct lists *cliques)
{
    struct growth growth = {.cliques = cliques, .effort_left = EFFORT};
    uint8_t *rank = array_new(conflicts->count, sizeof *rank);
    enum building outcome = rank != NULL ? BUILT : BUILDING_NO_MEMORY;
    for (size_t candidate = 0; outcome == BUILT && candidate < conflicts->count; candidate++)
        outcome = stop != NULL && *stop ? BUILDING_TOO_LARGE
                                        : grow_from(&growth, conflicts, candidate, rank);
    free(rank);
    return outcome;
}
