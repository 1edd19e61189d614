/* The axis is swept like time. If there is a schedule then, by mirroring, there is one in which a
 * tile of the first run starts in the first half. Among those take one with the least sum of
 * starts. No tile of it can be moved to an earlier start, and each rule below leaves it alone. */
#include "solver/opinion/projection.h"

enum {
    SUM_WORDS = 4,
    LONGEST_SUM = 64 * SUM_WORDS - 1,
    WORK_BEFORE_NOTES = 2000,
};

/* Like tiles in a row. They start in their order. */
struct run_of_tiles {
    const struct tile *tile;
    size_t next, end; /* the tiles that still wait */
};

/* So many lines of one length, or so much thickness that comes free at one time. */
struct band {
    int64_t length, count;
};

struct sweep {
    struct inquiry *inquiry;
    const struct puzzle *puzzle;
    int axis;
    int64_t notes_from, until;
    struct notebook *dead_ends;
    struct spot *spots;
    struct run_of_tiles runs[MOST_TILES];
    size_t run_count;
    /* The tiles that have started: the time from their end to the box's, and their thickness. */
    struct band started[MOST_TILES];
    size_t started_count;
    bool gave_up;
};

struct moment {
    int64_t now;
    int64_t free, free_before; /* the thickness not in use now, and just before now */
    int64_t spare;             /* the area that may still be left empty */
};

/* Bit k is set if some of the waiting tiles' lengths along `axis` add up to k. */
static void add_up_lengths(const struct sweep *sweep, int axis, size_t words, uint64_t *sums)
{
    for (const struct run_of_tiles *run = sweep->runs; run < sweep->runs + sweep->run_count;
         run++) {
        for (size_t copy = run->next; copy < run->end; copy++) {
            for (size_t word = words; word-- > 0;) {
                uint64_t reached = 0;
                for (int turned = 0; turned <= run->tile->turns; turned++) {
                    const size_t length = (size_t)tile_length(run->tile, axis, turned);
                    if (length / 64 <= word)
                        reached |= sums[word - length / 64] << length % 64;
                    if (length / 64 < word && length % 64 != 0)
                        reached |= sums[word - length / 64 - 1] >> (64 - length % 64);
                }
                sums[word] |= reached;
            }
        }
    }
}

/* The empty room is cut into lines along `axis`, given by rising length. A tile crosses a line at
 * most once, so a line is empty beyond the greatest sum of lengths within it. And the lines up to
 * any length can hold only tiles up to that length. */
static bool lines_lose_more(const struct sweep *sweep, int axis, const struct band *lines,
                            size_t count, int64_t spare)
{
    int64_t longest = 0;
    int64_t room = 0;
    for (size_t i = 0; i < count; i++) {
        longest = lines[i].length <= LONGEST_SUM ? lines[i].length : longest;
        room += lines[i].length * lines[i].count;
        int64_t lost = room;
        for (const struct run_of_tiles *run = sweep->runs;
             run < sweep->runs + sweep->run_count && lost > spare; run++)
            if (tile_least_length(run->tile, axis) <= lines[i].length)
                lost -= tile_area(run->tile) * (int64_t)(run->end - run->next);
        if (lost > spare)
            return true;
    }
    uint64_t sums[SUM_WORDS] = {1};
    if (longest > 0)
        add_up_lengths(sweep, axis, (size_t)longest / 64 + 1, sums);
    for (size_t i = 0; i < count && lines[i].length <= longest; i++)
        for (int64_t sum = lines[i].length; (sums[sum / 64] >> sum % 64 & 1) == 0; sum--)
            spare -= lines[i].count;
    return spare < 0;
}

/* Thickness only comes free from now on, so the empty room is a staircase. Its rows are those of
 * unit thickness, each free from some time to the end. Any schedule can be dealt out to such rows
 * with no tile changing rows, since a tile that starts finds as many rows free as it needs. */
static size_t list_rows(const struct sweep *sweep, struct moment moment, struct band *rows)
{
    const int64_t remaining = sweep->puzzle->side[sweep->axis] - moment.now;
    size_t count = 0;
    for (size_t i = 0; i < sweep->started_count; i++) {
        const struct band row = sweep->started[i];
        if (row.length >= remaining)
            continue;
        size_t at = count++;
        for (; at > 0 && rows[at - 1].length > row.length; at--)
            rows[at] = rows[at - 1];
        rows[at] = row;
    }
    rows[count++] = (struct band){remaining, moment.free};
    size_t merged = 0;
    for (size_t i = 1; i < count; i++) {
        if (rows[i].length == rows[merged].length)
            rows[merged].count += rows[i].count;
        else
            rows[++merged] = rows[i];
    }
    return merged + 1;
}

static bool room_is_short(const struct sweep *sweep, const struct band *rows, size_t count,
                          int64_t spare)
{
    struct band columns[MOST_TILES + 1];
    int64_t free = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t row = count - 1 - i;
        free += rows[row].count;
        columns[i] = (struct band){free, rows[row].length - (row > 0 ? rows[row - 1].length : 0)};
    }
    return lines_lose_more(sweep, 1 - sweep->axis, columns, count, spare) ||
           lines_lose_more(sweep, sweep->axis, rows, count, spare);
}

/* All that the rest of the search depends on: who waits, the room, and the last free thickness. */
static size_t describe(const struct sweep *sweep, struct moment moment, const struct band *rows,
                       size_t count, uint64_t *words)
{
    words[0] = words[1] = 0;
    for (size_t i = 0; i < sweep->run_count; i++)
        if (sweep->runs[i].next < sweep->runs[i].end)
            words[sweep->runs[i].next / 64] |= UINT64_C(1) << sweep->runs[i].next % 64;
    words[2] = (uint64_t)moment.free_before;
    for (size_t i = 0; i < count; i++)
        words[3 + i] = (uint64_t)rows[i].length << 32 | (uint64_t)rows[i].count;
    return 3 + count;
}

/* Whether the waiting tiles may all be kept waiting from this moment until `next`. */
static bool may_wait(const struct sweep *sweep, struct moment moment, int64_t next)
{
    const int axis = sweep->axis;
    const int64_t side = sweep->puzzle->side[axis];
    if (sweep->runs[0].next == 0 && 2 * next > side - tile_least_length(sweep->runs[0].tile, axis))
        return false;
    for (const struct run_of_tiles *run = sweep->runs; run < sweep->runs + sweep->run_count;
         run++) {
        if (run->next == run->end)
            continue;
        if (next + tile_least_length(run->tile, axis) > side)
            return false;
        /* A tile that fits into the room being given up could be moved there. */
        for (int turned = 0; turned <= run->tile->turns; turned++)
            if (tile_length(run->tile, axis, turned) <= next - moment.now &&
                tile_length(run->tile, 1 - axis, turned) <= moment.free)
                return false;
    }
    return true;
}

static bool start_more(struct sweep *sweep, struct moment moment, size_t first_way);

/* Starts nothing more until the next tile ends. */
static bool advance(struct sweep *sweep, struct moment moment)
{
    const int64_t side = sweep->puzzle->side[sweep->axis];
    struct moment next = {.now = side, .free = moment.free, .free_before = moment.free};
    for (size_t i = 0; i < sweep->started_count; i++)
        if (side - sweep->started[i].length > moment.now)
            next.now = min64(next.now, side - sweep->started[i].length);
    next.spare = moment.spare - moment.free * (next.now - moment.now);
    if (next.spare < 0 || !may_wait(sweep, moment, next.now))
        return false;
    for (size_t i = 0; i < sweep->started_count; i++)
        next.free += side - sweep->started[i].length == next.now ? sweep->started[i].count : 0;

    struct band rows[MOST_TILES + 1];
    const size_t count = list_rows(sweep, next, rows);
    sweep->inquiry->work += 2 * (int64_t)sweep->puzzle->count;
    if (room_is_short(sweep, rows, count, next.spare))
        return false;
    if (sweep->inquiry->work < sweep->notes_from)
        return start_more(sweep, next, 0);
    uint64_t words[MOST_TILES + 4];
    const struct state_key key = {words, describe(sweep, next, rows, count, words)};
    sweep->inquiry->work += 15;
    if (notebook_read(sweep->dead_ends, key, 0) != 0)
        return false;
    if (start_more(sweep, next, 0))
        return true;
    if (!sweep->gave_up)
        notebook_write(sweep->dead_ends, key, 1);
    return false;
}

/* Way 2r starts a tile of run r, and way 2r + 1 starts it turned. Tiles that start together are
 * taken in the order of their ways. */
static bool start_more(struct sweep *sweep, struct moment moment, size_t first_way)
{
    if (sweep->started_count == sweep->puzzle->count)
        return true;
    sweep->gave_up |= !inquiry_spend(sweep->inquiry, 2 + (int64_t)sweep->run_count / 3) ||
                      sweep->inquiry->work > sweep->until;
    const int64_t remaining = sweep->puzzle->side[sweep->axis] - moment.now;
    for (size_t way = first_way; way < 2 * sweep->run_count && !sweep->gave_up; way++) {
        struct run_of_tiles *run = &sweep->runs[way / 2];
        const bool turned = way % 2 == 1;
        if (run->next == run->end || (turned && !run->tile->turns))
            continue;
        const int64_t length = tile_length(run->tile, sweep->axis, turned);
        const int64_t thickness = tile_length(run->tile, 1 - sweep->axis, turned);
        /* A tile that had room just before now could start earlier. */
        if (thickness > moment.free || thickness <= moment.free_before || length > remaining)
            continue;
        sweep->spots[run->next].at[sweep->axis] = moment.now;
        sweep->spots[run->next++].turned = turned;
        sweep->started[sweep->started_count++] = (struct band){remaining - length, thickness};
        struct moment fuller = moment;
        fuller.free -= thickness;
        if (start_more(sweep, fuller, way))
            return true;
        sweep->started_count--;
        run->next--;
    }
    return !sweep->gave_up && advance(sweep, moment);
}

enum answer projection_solve(struct inquiry *inquiry, const struct puzzle *puzzle, int axis,
                             int64_t patience, struct notebook *dead_ends, struct spot *spots)
{
    struct sweep sweep = {
        .inquiry = inquiry,
        .puzzle = puzzle,
        .axis = axis,
        .notes_from = inquiry->work + WORK_BEFORE_NOTES,
        .until = inquiry->work + patience,
        .dead_ends = dead_ends,
        .spots = spots,
    };
    struct moment start = {.free = puzzle->side[1 - axis],
                           .spare = puzzle->side[0] * puzzle->side[1]};
    for (size_t first = 0, end = 0; first < puzzle->count; first = end) {
        end = first + puzzle_run_length(puzzle, first);
        sweep.runs[sweep.run_count++] = (struct run_of_tiles){&puzzle->tiles[first], first, end};
        start.spare -= tile_area(&puzzle->tiles[first]) * (int64_t)(end - first);
    }
    if (start_more(&sweep, start, 0))
        return ANSWER_YES;
    return sweep.gave_up ? ANSWER_UNDECIDED : ANSWER_NO;
}
