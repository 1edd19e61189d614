#include "solver/problems/ufp/successors.h"

#include <string.h>

static size_t slots_for(size_t children)
{
    return (size_t)4 << (63 - __builtin_clzll(children));
}

static uint64_t scrambled(uint64_t key)
{
    return (key ^ key >> 29) * UINT64_C(0x9E3779B97F4A7C15) >> 32;
}

bool successors_init(struct successors *successors, size_t most, struct arena *arena)
{
    *successors = (struct successors){
        .children = arena_array(arena, most, sizeof *successors->children),
        .table = arena_array(arena, slots_for(most), sizeof *successors->table),
        .promises = arena_array(arena, most, sizeof *successors->promises),
    };
    return successors->children != NULL && successors->table != NULL &&
           successors->promises != NULL;
}

void successors_clear(struct successors *successors, size_t most)
{
    successors->count = 0;
    successors->mask = slots_for(most) - 1;
    memset(successors->table, 0, (successors->mask + 1) * sizeof *successors->table);
}

void successors_admit(struct successors *successors, struct child child)
{
    size_t slot = scrambled(child.hash) & successors->mask;
    for (; successors->table[slot] != 0; slot = (slot + 1) & successors->mask) {
        struct child *twin = &successors->children[successors->table[slot] - 1];
        if (twin->hash == child.hash) {
            if (child.loss < twin->loss)
                *twin = child;
            return;
        }
    }
    successors->children[successors->count++] = child;
    successors->table[slot] = (uint32_t)successors->count;
}

static float promise_of(const struct successors *successors, const struct child *child)
{
    return (float)(child->loss - successors->children[0].loss) + child->forecast;
}

/* The children that took alike fall at random into `most` groups. */
static uint64_t group_of(const struct child *child, uint32_t most)
{
    return child->took * UINT64_C(0xBF58476D1CE4E5B9) + (scrambled(child->hash) * most >> 32);
}

void successors_thin(struct successors *successors, uint32_t most)
{
    const size_t before = successors->count;
    successors_clear(successors, before);
    successors->count = 1;
    for (const struct child *child = successors->children + 1;
         child < successors->children + before; child++) {
        const uint64_t group = group_of(child, most);
        size_t slot = scrambled(group) & successors->mask;
        while (successors->table[slot] != 0 &&
               group_of(&successors->children[successors->table[slot]], most) != group)
            slot = (slot + 1) & successors->mask;
        const bool is_first = successors->table[slot] == 0;
        if (is_first)
            successors->table[slot] = (uint32_t)successors->count++;
        struct child *best = &successors->children[successors->table[slot]];
        if (is_first || promise_of(successors, child) < promise_of(successors, best))
            *best = *child;
    }
}

/* The value of that rank, from 0, by Hoare's selection. It reorders the values. */
static float value_of_rank(float *values, ptrdiff_t count, ptrdiff_t rank)
{
    for (ptrdiff_t low = 0, high = count - 1; low < high;) {
        const float pivot = values[rank];
        ptrdiff_t left = low;
        ptrdiff_t right = high;
        while (left <= right) {
            while (values[left] < pivot)
                left++;
            while (pivot < values[right])
                right--;
            if (left <= right) {
                const float moved = values[left];
                values[left++] = values[right];
                values[right--] = moved;
            }
        }
        low = right < rank ? left : low;
        high = rank < left ? right : high;
    }
    return values[rank];
}

void successors_cull(struct successors *successors, size_t most)
{
    const size_t before = successors->count;
    if (before <= most)
        return;
    for (size_t i = 1; i < before; i++)
        successors->promises[i - 1] = promise_of(successors, &successors->children[i]);
    const float bar =
        value_of_rank(successors->promises, (ptrdiff_t)before - 1, (ptrdiff_t)most - 2);
    size_t ties = 0;
    for (size_t rank = 0; rank < most - 1; rank++)
        ties += successors->promises[rank] == bar;
    successors->count = 1;
    for (size_t i = 1; i < before; i++) {
        const float promise = promise_of(successors, &successors->children[i]);
        const bool wins_tie = promise == bar && ties > 0;
        ties -= wins_tie;
        if (promise < bar || wins_tie)
            successors->children[successors->count++] = successors->children[i];
    }
}
