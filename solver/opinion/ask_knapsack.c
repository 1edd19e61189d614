/* Goes through the sets of tiles that reach the value, and refutes each or packs it. A set is built
 * up largest tile first. No set that holds a refuted one needs a look, nor one that holds a set
 * which reaches the value already. */
#include "solver/opinion/decide.h"
#include "solver/opinion/gauges.h"
#include "solver/opinion/tiles.h"

enum {
    MOST_ON_OFFER = 2048,
    MOST_CELLS = 1 << 22,
};

struct enumeration {
    struct question *question;
    struct supply supply;
    int64_t *profits;
    struct weight *weights;
    /* For each gauge, at [tile * rooms + room]: the most that the tiles from that one on are worth
     * within that room. Weights and rooms are first rounded down by `shift` bits, which keeps every
     * set within its room. */
    int64_t *most_profit[GAUGES];
    int shift[GAUGES];
    size_t rooms;
    struct tile chosen[MOST_TILES];
    struct puzzle puzzle; /* of the chosen */
    bool has_doubt;       /* some set was neither refuted nor packed */
};

/* The less profit a gauge lets into the box, the better. Any price on weight bounds that. */
static double merit_of(const void *context, const int64_t *weights, size_t count, int64_t box)
{
    static const double shares[] = {0.3, 0.6, 0.85};
    const struct enumeration *enumeration = context;
    double least = 0;
    for (size_t k = 0; k < COUNT_OF(shares); k++) {
        double bound = shares[k] * (double)enumeration->question->value;
        const double price = bound / (double)box;
        for (size_t i = 0; i < count; i++) {
            const double gain = (double)enumeration->profits[i] - price * (double)weights[i];
            bound += gain > 0 || i < enumeration->supply.required ? gain : 0;
        }
        least = k == 0 || bound < least ? bound : least;
    }
    return -least;
}

static bool tabulate(struct enumeration *enumeration, const struct weight *box)
{
    const size_t count = enumeration->supply.puzzle.count;
    /* Few tiles are not worth fine tables. */
    const size_t rooms = (size_t)min64(MOST_CELLS / GAUGES / (int64_t)(count + 1),
                                       INT64_C(64) << min64((int64_t)count / 4, 8));
    enumeration->rooms = rooms;
    for (size_t gauge = 0; gauge < GAUGES; gauge++) {
        int64_t *table = question_array(enumeration->question, (count + 1) * rooms, sizeof *table);
        if (table == NULL)
            return false;
        int shift = 0;
        while (box->under[gauge] >> shift >= (int64_t)rooms)
            shift++;
        enumeration->most_profit[gauge] = table;
        enumeration->shift[gauge] = shift;
        for (size_t i = count; i-- > 0;) {
            const size_t weight = (size_t)(enumeration->weights[i].under[gauge] >> shift);
            const int64_t *later = &table[(i + 1) * rooms];
            for (size_t room = 0; room <= (size_t)(box->under[gauge] >> shift); room++)
                table[i * rooms + room] =
                    room < weight
                        ? later[room]
                        : max64(later[room], later[room - weight] + enumeration->profits[i]);
        }
    }
    return inquiry_spend(enumeration->question->inquiry, (int64_t)(count * rooms));
}

static bool may_gain(const struct enumeration *enumeration, size_t first, const struct weight *room,
                     int64_t lacking)
{
    for (size_t gauge = 0; gauge < GAUGES; gauge++) {
        const size_t rounded = (size_t)(room->under[gauge] >> enumeration->shift[gauge]);
        if (enumeration->most_profit[gauge][first * enumeration->rooms + rounded] < lacking)
            return false;
    }
    return true;
}

/* Whether the chosen tiles, with some from `first` on that are worth `lacking`, were packed. */
static bool extend(struct enumeration *enumeration, size_t first, const struct weight *room,
                   int64_t lacking)
{
    struct inquiry *inquiry = enumeration->question->inquiry;
    struct puzzle *puzzle = &enumeration->puzzle;
    const struct puzzle *all = &enumeration->supply.puzzle;
    if (lacking <= 0) {
        const enum answer answer = tiles_pack(enumeration->question, puzzle);
        enumeration->has_doubt |= answer == ANSWER_UNDECIDED;
        return answer == ANSWER_YES;
    }
    if (!may_gain(enumeration, first, room, lacking) || puzzle_is_soon_refuted(inquiry, puzzle))
        return false;
    if (puzzle->count == MOST_TILES) {
        (void)inquiry_exceed(inquiry, MOST_TILES, "rectangles in one box");
        enumeration->has_doubt = true;
        return false;
    }
    for (size_t i = first;
         i < all->count && may_gain(enumeration, i, room, lacking) && inquiry_spend(inquiry, 5);
         i++) {
        /* Of tiles that are alike and in a row, those worth more are taken first. */
        const bool is_outdone = i > first && tiles_are_alike(&all->tiles[i - 1], &all->tiles[i]) &&
                                enumeration->profits[i - 1] >= enumeration->profits[i];
        if (is_outdone || !weight_is_within(&enumeration->weights[i], room))
            continue;
        const struct weight rest = weight_less(*room, &enumeration->weights[i]);
        enumeration->chosen[puzzle->count++] = all->tiles[i];
        if (extend(enumeration, i + 1, &rest, lacking - enumeration->profits[i]))
            return true;
        puzzle->count--;
    }
    return false;
}

enum answer ask_knapsack(struct question *question)
{
    struct enumeration enumeration = {.question = question};
    const enum answer answer = tiles_supply(question, MOST_ON_OFFER, &enumeration.supply);
    if (answer != ANSWER_YES)
        return answer;
    const struct puzzle *all = &enumeration.supply.puzzle;
    const size_t required = enumeration.supply.required;
    enumeration.profits = question_array(question, all->count, sizeof *enumeration.profits);
    enumeration.weights = question_array(question, all->count, sizeof *enumeration.weights);
    if (enumeration.profits == NULL || enumeration.weights == NULL)
        return ANSWER_UNDECIDED;
    for (size_t i = 0; i < all->count; i++)
        enumeration.profits[i] = question->instance->items[all->tiles[i].item].profit;
    struct weight room;
    if (!gauges_choose(question->inquiry, all, merit_of, &enumeration, &room,
                       enumeration.weights) ||
        !tabulate(&enumeration, &room))
        return ANSWER_UNDECIDED;

    int64_t lacking = max64(question->value, 0);
    for (size_t i = 0; i < required; i++) {
        if (!weight_is_within(&enumeration.weights[i], &room))
            return ANSWER_NO;
        room = weight_less(room, &enumeration.weights[i]);
        lacking -= enumeration.profits[i];
    }
    if (required > MOST_TILES)
        return inquiry_exceed(question->inquiry, MOST_TILES, "rectangles in one box");
    enumeration.puzzle = *all;
    enumeration.puzzle.tiles = enumeration.chosen;
    enumeration.puzzle.count = required;
    for (size_t i = 0; i < required; i++)
        enumeration.chosen[i] = all->tiles[i];
    if (extend(&enumeration, required, &room, lacking))
        return ANSWER_YES;
    return enumeration.has_doubt ? ANSWER_UNDECIDED : ANSWER_NO;
}
