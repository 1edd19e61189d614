#include "solver/methods/containers/arrange.h"

#include <string.h>

enum {
    WORK_OF_A_STEP = 251
};

struct arranging {
    struct search *search;
    int64_t until;
    size_t count;
    int64_t sides[2];
    int64_t size[MOST_ARRANGED][2];
    int64_t place[MOST_ARRANGED][2]; /* of the arrangement found */
};

bool work_until(struct search *search, int64_t until, int64_t work)
{
    search->work += work;
    if (search->work % WORK_OF_A_STEP < work)
        (void)search_step(search, 0);
    return !search->over && search->work <= until;
}

static bool goes_on(const struct arranging *arranging)
{
    return work_until(arranging->search, arranging->until, 2 + (int64_t)arranging->count);
}

/* Some pairs of boxes are ordered along an axis, and each box lies as low as that allows. */
struct ordering {
    int64_t place[MOST_ARRANGED][2];
    uint8_t after[MOST_ARRANGED][2]; /* a bit for each box */
};

/* Pushes on the boxes that come after this one. False if one leaves the box, or if the push comes
 * round to `origin`, where it began. */
static bool push(const struct arranging *arranging, struct ordering *ordering, int axis, size_t box,
                 size_t origin)
{
    const int64_t end = ordering->place[box][axis] + arranging->size[box][axis];
    for (size_t next = 0; next < arranging->count; next++) {
        if ((ordering->after[box][axis] >> next & 1) == 0 || ordering->place[next][axis] >= end)
            continue;
        ordering->place[next][axis] = end;
        if (next == origin || end + arranging->size[next][axis] > arranging->sides[axis] ||
            !push(arranging, ordering, axis, next, origin))
            return false;
    }
    return true;
}

static bool find_overlap(const struct arranging *arranging, const struct ordering *ordering,
                         size_t pair[2])
{
    for (pair[1] = 1; pair[1] < arranging->count; pair[1]++) {
        for (pair[0] = 0; pair[0] < pair[1]; pair[0]++) {
            bool overlaps = true;
            for (int way = 0; way < 4; way++) {
                const size_t low = pair[way % 2];
                overlaps &= ordering->place[low][way / 2] + arranging->size[low][way / 2] >
                            ordering->place[pair[1 - way % 2]][way / 2];
            }
            if (overlaps)
                return true;
        }
    }
    return false;
}

/* In any packing, two boxes that overlap here are apart in one of four ways. */
static bool part_overlaps(struct arranging *arranging, const struct ordering *ordering)
{
    size_t pair[2];
    if (!goes_on(arranging))
        return false;
    if (!find_overlap(arranging, ordering, pair)) {
        memcpy(arranging->place, ordering->place, sizeof arranging->place);
        return true;
    }
    for (int way = 0; way < 4; way++) {
        const size_t low = pair[way % 2];
        /* The mirror image of the first choice would do no better. */
        if (way % 2 == 1 && pair[1] == 1)
            continue;
        struct ordering next = *ordering;
        next.after[low][way / 2] |= (uint8_t)(1U << pair[1 - way % 2]);
        if (push(arranging, &next, way / 2, low, low) && part_overlaps(arranging, &next))
            return true;
    }
    return false;
}

/* Boxes that have been joined by cuts. */
struct block {
    int64_t size[2];
    unsigned members;
};

static bool join_blocks(struct arranging *arranging, const struct block *blocks, size_t count);

/* Puts block b after the earlier block a along the axis, and goes on. */
static bool join_pair(struct arranging *arranging, const struct block *blocks, size_t count,
                      size_t a, size_t b, int axis)
{
    struct block joined[MOST_ARRANGED];
    memcpy(joined, blocks, count * sizeof *blocks);
    joined[b] = blocks[count - 1];
    joined[a].size[axis] += blocks[b].size[axis];
    joined[a].size[1 - axis] = max64(blocks[a].size[1 - axis], blocks[b].size[1 - axis]);
    joined[a].members |= blocks[b].members;
    if (joined[a].size[axis] > arranging->sides[axis] || !join_blocks(arranging, joined, count - 1))
        return false;
    for (size_t box = 0; box < arranging->count; box++)
        if ((blocks[b].members >> box & 1) != 0)
            arranging->place[box][axis] += blocks[a].size[axis];
    return true;
}

/* Any guillotine packing comes of joining two blocks at a time. */
static bool join_blocks(struct arranging *arranging, const struct block *blocks, size_t count)
{
    if (!goes_on(arranging))
        return false;
    for (size_t b = 1; b < count; b++)
        for (size_t a = 0; a < b; a++)
            for (int axis = 0; axis < 2; axis++)
                if (join_pair(arranging, blocks, count, a, b, axis))
                    return true;
    return count == 1;
}

bool arrange_boxes(struct search *search, int64_t until, struct region *boxes, size_t count)
{
    const struct instance *instance = search->instance;
    struct arranging arranging = {search, until, count,
                                  .sides = {instance->width, instance->height}};
    struct block blocks[MOST_ARRANGED];
    int128 area = 0;
    for (size_t i = 0; i < count; i++) {
        blocks[i] = (struct block){{boxes[i].w, boxes[i].h}, 1U << i};
        memcpy(arranging.size[i], blocks[i].size, sizeof blocks[i].size);
        area += (int128)boxes[i].w * boxes[i].h;
    }
    if (area > (int128)instance->width * instance->height ||
        !(instance->variant.guillotine ? join_blocks(&arranging, blocks, count)
                                       : part_overlaps(&arranging, &(struct ordering){0})))
        return false;
    for (size_t i = 0; i < count; i++) {
        boxes[i].x = arranging.place[i][0];
        boxes[i].y = arranging.place[i][1];
    }
    return true;
}
