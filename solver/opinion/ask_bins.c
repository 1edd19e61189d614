/* Deals the tiles out to as many bins as the value, always the tile with the fewest bins left to
 * it. A bin is closed to a tile once the two together are refuted, since more tiles cannot help. */
#include "solver/opinion/decide.h"
#include "solver/opinion/gauges.h"
#include "solver/opinion/notebook.h"
#include "solver/opinion/tiles.h"

/* A bit for each tile. */
__extension__ typedef unsigned __int128 tile_set;

enum finding {
    NOT_TRIED,
    NOT_REFUTED,
    REFUTED,
};

struct bin {
    tile_set content;
    tile_set welcome; /* the tiles that may yet join it */
    struct weight room;
};

struct dealing {
    struct question *question;
    struct puzzle all;
    struct weight box, weights[MOST_TILES];
    tile_set alike[MOST_TILES]; /* each tile's run */
    struct bin bins[MOST_TILES];
    size_t bin_count, used;
    struct notebook findings;
    bool has_doubt; /* some bin was neither refuted nor packed */
};

static tile_set only(size_t tile)
{
    return (tile_set)1 << tile;
}

static size_t first_of(tile_set set)
{
    const uint64_t low = (uint64_t)set;
    return (size_t)(low != 0 ? __builtin_ctzll(low) : 64 + __builtin_ctzll((uint64_t)(set >> 64)));
}

static struct puzzle puzzle_of(const struct dealing *dealing, tile_set set, struct tile *tiles)
{
    struct puzzle puzzle = dealing->all;
    puzzle.tiles = tiles;
    for (puzzle.count = 0; set != 0; set &= set - 1)
        tiles[puzzle.count++] = dealing->all.tiles[first_of(set)];
    return puzzle;
}

static enum finding recall(const struct dealing *dealing, tile_set set)
{
    const uint64_t words[] = {(uint64_t)set, (uint64_t)(set >> 64)};
    return (enum finding)notebook_read(&dealing->findings, (struct state_key){words, 2}, NOT_TRIED);
}

static void note(struct dealing *dealing, tile_set set, enum finding finding)
{
    const uint64_t words[] = {(uint64_t)set, (uint64_t)(set >> 64)};
    notebook_write(&dealing->findings, (struct state_key){words, 2}, finding);
}

static bool is_refuted(struct dealing *dealing, tile_set set)
{
    enum finding finding = recall(dealing, set);
    if (finding == NOT_TRIED) {
        struct tile tiles[MOST_TILES];
        const struct puzzle puzzle = puzzle_of(dealing, set, tiles);
        finding =
            puzzle_is_soon_refuted(dealing->question->inquiry, &puzzle) ? REFUTED : NOT_REFUTED;
        note(dealing, set, finding);
    }
    return finding == REFUTED;
}

/* Every tile has a bin, and no short try has refuted any. */
static bool pack_bins(struct dealing *dealing)
{
    for (size_t bin = 0; bin < dealing->used; bin++)
        if (recall(dealing, dealing->bins[bin].content) == REFUTED)
            return false;
    dealing->question->packing.count = 0;
    for (uint32_t bin = 0; bin < dealing->used; bin++) {
        struct tile tiles[MOST_TILES];
        struct spot spots[MOST_TILES];
        const struct puzzle puzzle = puzzle_of(dealing, dealing->bins[bin].content, tiles);
        const enum answer answer = puzzle_solve(dealing->question->inquiry, &puzzle, spots);
        if (answer == ANSWER_NO)
            note(dealing, dealing->bins[bin].content, REFUTED);
        dealing->has_doubt |= answer == ANSWER_UNDECIDED;
        if (answer != ANSWER_YES)
            return false;
        tiles_place(dealing->question, &puzzle, spots, bin);
    }
    return true;
}

static struct weight weight_of(const struct dealing *dealing, tile_set set)
{
    struct weight sum = {{0}};
    for (; set != 0; set &= set - 1)
        for (size_t gauge = 0; gauge < GAUGES; gauge++)
            sum.under[gauge] += dealing->weights[first_of(set)].under[gauge];
    return sum;
}

/* A bin can take no more than its room, nor than the tiles that are welcome in it. */
static bool has_room_for(const struct dealing *dealing, tile_set waiting)
{
    struct weight takes = {{0}};
    for (const struct bin *bin = dealing->bins; bin < dealing->bins + dealing->bin_count; bin++) {
        const struct weight offered =
            bin->content != 0 ? weight_of(dealing, bin->welcome & waiting) : dealing->box;
        for (size_t gauge = 0; gauge < GAUGES; gauge++)
            takes.under[gauge] += min64(offered.under[gauge], bin->room.under[gauge]);
    }
    const struct weight needed = weight_of(dealing, waiting);
    return weight_is_within(&needed, &takes);
}

/* The largest among those with the fewest bins in use open to them. */
static size_t most_pressed(const struct dealing *dealing, tile_set waiting)
{
    size_t pressed = 0;
    size_t fewest = SIZE_MAX;
    for (; waiting != 0; waiting &= waiting - 1) {
        const size_t tile = first_of(waiting);
        size_t open = 0;
        for (size_t bin = 0; bin < dealing->used; bin++)
            open += (dealing->bins[bin].welcome & only(tile)) != 0;
        if (open < fewest) {
            fewest = open;
            pressed = tile;
        }
    }
    return pressed;
}

static void put(struct dealing *dealing, struct bin *bin, size_t tile, tile_set waiting)
{
    bin->content |= only(tile);
    bin->room = weight_less(bin->room, &dealing->weights[tile]);
    bin->welcome &= waiting;
    for (tile_set rest = bin->welcome; rest != 0;) {
        const size_t other = first_of(rest);
        if (!weight_is_within(&dealing->weights[other], &bin->room) ||
            is_refuted(dealing, bin->content | only(other)))
            bin->welcome &= ~dealing->alike[other];
        rest &= ~dealing->alike[other];
    }
}

static bool deal(struct dealing *dealing, tile_set waiting)
{
    if (!inquiry_spend(dealing->question->inquiry,
                       (int64_t)((dealing->used + 2) * dealing->all.count)))
        return false;
    if (waiting == 0)
        return pack_bins(dealing);
    if (!has_room_for(dealing, waiting))
        return false;
    const size_t tile = most_pressed(dealing, waiting);
    const size_t used = dealing->used;
    tile_set welcome[MOST_TILES];
    /* Empty bins are all alike, so only the first is tried. */
    const size_t tried = used + (used < dealing->bin_count);
    for (size_t index = 0; index < tried; index++)
        welcome[index] = dealing->bins[index].welcome;
    for (size_t index = 0; index < tried && !dealing->question->inquiry->is_over; index++) {
        struct bin *bin = &dealing->bins[index];
        const struct bin before = *bin;
        if ((bin->welcome & only(tile)) == 0)
            continue;
        dealing->used = used + (index == used);
        put(dealing, bin, tile, waiting & ~only(tile));
        if (deal(dealing, waiting & ~only(tile)))
            return true;
        *bin = before;
        /* A like tile in this bin could swap with this one, which has just been tried. */
        bin->welcome &= ~dealing->alike[tile];
    }
    dealing->used = used;
    for (size_t index = 0; index < tried; index++)
        dealing->bins[index].welcome = welcome[index];
    return false;
}

/* The more bins the tiles fill, the better the gauge. */
static double merit_of(const void *context, const int64_t *weights, size_t count, int64_t box)
{
    (void)context;
    int64_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += weights[i];
    return (double)total / (double)box;
}

enum answer ask_bins(struct question *question)
{
    struct supply supply;
    const enum answer answer = tiles_supply(question, MOST_TILES, &supply);
    if (answer != ANSWER_YES)
        return answer;
    const size_t count = supply.puzzle.count;
    struct dealing *dealing = question_array(question, 1, sizeof *dealing);
    if (dealing == NULL || !question_begin_packing(question, count) ||
        !gauges_choose(question->inquiry, &supply.puzzle, merit_of, NULL, &dealing->box,
                       dealing->weights))
        return ANSWER_UNDECIDED;
    dealing->question = question;
    dealing->all = supply.puzzle;
    dealing->bin_count = (size_t)min64(question->value, (int64_t)count);
    tile_set all = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        const tile_set earlier = all;
        end = first + puzzle_run_length(&supply.puzzle, first);
        for (size_t tile = first; tile < end; tile++)
            all |= only(tile);
        for (size_t tile = first; tile < end; tile++)
            dealing->alike[tile] = all & ~earlier;
    }
    for (size_t bin = 0; bin < dealing->bin_count; bin++)
        dealing->bins[bin] = (struct bin){.welcome = all, .room = dealing->box};
    const bool is_packed = deal(dealing, all);
    notebook_free(&dealing->findings);
    if (is_packed)
        return ANSWER_YES;
    return dealing->has_doubt ? ANSWER_UNDECIDED : ANSWER_NO;
}
