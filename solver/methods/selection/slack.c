#include "solver/methods/selection/slack.h"

static size_t least_in(const int64_t *own, size_t first, size_t end)
{
    size_t least = first;
    for (size_t edge = first + 1; edge < end; edge++)
        least = own[edge] < own[least] ? edge : least;
    return least;
}

static void measure_block(struct slack *slack, size_t block)
{
    int64_t least = INT64_MAX;
    for (size_t i = 0; i < SLACK_BLOCK; i++)
        least = min64(least, slack->own[block * SLACK_BLOCK + i]);
    slack->least_own[block] = least;
}

bool slack_init(struct slack *slack, const int64_t *capacity, size_t edges, struct arena *arena)
{
    const size_t blocks = edges / SLACK_BLOCK + 1;
    slack->own = arena_array(arena, blocks, SLACK_BLOCK * sizeof *slack->own);
    slack->added = arena_array(arena, blocks, sizeof *slack->added);
    slack->least_own = arena_array(arena, blocks, sizeof *slack->least_own);
    if (slack->own == NULL || slack->added == NULL || slack->least_own == NULL)
        return false;
    for (size_t edge = 0; edge < edges; edge++)
        slack->own[edge] = capacity[edge];
    for (size_t block = 0; block < blocks; block++)
        measure_block(slack, block);
    return true;
}

static size_t part_end(size_t at, size_t end)
{
    const size_t next = (at / SLACK_BLOCK + 1) * SLACK_BLOCK;
    return next < end ? next : end;
}

size_t slack_tightest(const struct slack *slack, size_t first, size_t end)
{
    size_t tightest = first;
    int64_t least = INT64_MAX;
    for (size_t at = first; at < end; at = part_end(at, end)) {
        const size_t block = at / SLACK_BLOCK;
        if (slack->least_own[block] + slack->added[block] >= least)
            continue;
        const size_t edge = least_in(slack->own, at, part_end(at, end));
        tightest = slack_at(slack, edge) < least ? edge : tightest;
        least = slack_at(slack, tightest);
    }
    return tightest;
}

void slack_add(struct slack *slack, size_t first, size_t end, int64_t amount)
{
    for (size_t at = first; at < end; at = part_end(at, end)) {
        const size_t stop = part_end(at, end);
        if (stop - at == SLACK_BLOCK) {
            slack->added[at / SLACK_BLOCK] += amount;
            continue;
        }
        for (size_t edge = at; edge < stop; edge++)
            slack->own[edge] += amount;
        measure_block(slack, at / SLACK_BLOCK);
    }
}
