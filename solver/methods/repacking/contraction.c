/* Lemma 74, resource contraction: a packing without a massive item splits into two halves, each of
 * which fits a box that is lower by eps / 2. Below, a margin is eps / 2 of the box's side.
 *
 * The proof writes 1/2 for N/2 in Case 2A and S for D in the last case. Case 2C asks for a margin
 * of at most 1/6 where it needs 1/10. Case 1 is the last case of 2C with nothing to cross. */
#include "solver/methods/repacking/repacking.h"

/* Each half has a body, which keeps its arrangement, and may have two strips from opposite walls,
 * which are turned and laid beyond it. */
enum group {
    BODY,
    NEAR_STRIP,
    FAR_STRIP,
    GROUPS
};

struct share {
    int half;
    enum group group;
};

enum proof_case {
    NONE_CROSSES,
    BETWEEN_THE_WALLS,
    AT_BOTH_WALLS,
    AT_ONE_WALL,
};

struct split {
    int64_t side, margins; /* the side is so many margins long */
    enum proof_case proof_case;
    struct laid pivot; /* reaches from the bottom margin into the top three */
    /* Where the pivot parts left from right: whether it goes with those to its right. */
    bool joins_right;
};

/* Whether a length is under, or at most, so many margins. */
static bool is_under(const struct split *split, int64_t length, int64_t margins)
{
    return length * split->margins < margins * split->side;
}

static bool is_within(const struct split *split, int64_t length, int64_t margins)
{
    return length * split->margins <= margins * split->side;
}

static bool meets_top(const struct split *split, const struct laid *laid)
{
    return is_under(split, split->side - laid_end(laid, AXIS_Y), 3);
}

/* The left or right margin, if the item lies inside one. */
static enum group wall_strip(const struct split *split, const struct laid *laid)
{
    if (is_within(split, laid_end(laid, AXIS_X), 1))
        return NEAR_STRIP;
    return is_within(split, split->side - laid->at[AXIS_X], 1) ? FAR_STRIP : BODY;
}

static struct split find_split(const struct repacking *repacking)
{
    struct split split = {.side = repacking->instance->width, .margins = 2 * repacking->parts};
    for (size_t i = 0; i < repacking->count; i++) {
        const struct laid *laid = &repacking->items[i];
        if (!is_under(&split, laid->at[AXIS_Y], 1) || !meets_top(&split, laid) ||
            wall_strip(&split, laid) != BODY)
            continue;
        const int64_t left = laid->at[AXIS_X];
        const int64_t right = split.side - laid_end(laid, AXIS_X);
        const bool meets_left = is_under(&split, left, 1);
        const bool meets_right = is_under(&split, right, 1);
        split.pivot = *laid;
        /* The cut along the pivot's side must be a margin or more from both walls. */
        if (meets_left == meets_right) {
            split.proof_case = meets_left ? AT_BOTH_WALLS : BETWEEN_THE_WALLS;
            split.joins_right = 2 * left <= split.side;
        } else {
            split.proof_case = AT_ONE_WALL;
            split.joins_right = meets_right;
        }
        break;
    }
    return split;
}

/* Half 0 is to the left. Whatever is neither left nor right of the pivot is under or over it, in a
 * strip, and both strips go to a half that is at most half the box wide. */
static struct share share_beside(const struct split *split, const struct laid *laid)
{
    const struct laid *pivot = &split->pivot;
    const int64_t cut = split->joins_right ? pivot->at[AXIS_X] : laid_end(pivot, AXIS_X);
    const int narrower = 2 * cut > split->side;
    if (is_within(split, laid_end(laid, AXIS_Y), 1))
        return (struct share){narrower, NEAR_STRIP};
    if (is_within(split, split->side - laid->at[AXIS_Y], 3))
        return (struct share){narrower, FAR_STRIP};
    return (struct share){laid->at[AXIS_X] >= cut, BODY};
}

static struct share share_of(const struct split *split, const struct laid *laid)
{
    if (split->proof_case == BETWEEN_THE_WALLS || split->proof_case == AT_ONE_WALL)
        return share_beside(split, laid);
    const enum group strip = wall_strip(split, laid);
    if (split->proof_case == AT_BOTH_WALLS)
        return (struct share){strip != BODY || laid->at[AXIS_Y] >= laid_end(&split->pivot, AXIS_Y),
                              strip};
    return (struct share){strip == BODY && meets_top(split, laid), strip};
}

/* Lays one group from the level upward, and returns the level above it. */
static int64_t lay_group(struct repacking *repacking, const struct split *split, struct share share,
                         int64_t level)
{
    const bool is_beside =
        split->proof_case == BETWEEN_THE_WALLS || split->proof_case == AT_ONE_WALL;
    const bool turns = is_beside == (share.group == BODY);
    const size_t first = repacking->packing.count;
    int64_t bottom = split->side;
    int64_t top = 0;
    for (size_t i = 0; i < repacking->count; i++) {
        const struct share own = share_of(split, &repacking->items[i]);
        if (own.half != share.half || own.group != share.group)
            continue;
        const struct laid laid = turns ? laid_transposed(repacking->items[i]) : repacking->items[i];
        bottom = min64(bottom, laid.at[AXIS_Y]);
        top = max64(top, laid_end(&laid, AXIS_Y));
        repacking_place(repacking, laid);
    }
    for (size_t i = first; i < repacking->packing.count; i++)
        repacking->packing.placements[i].y += level - bottom;
    return level + max64(top - bottom, 0);
}

static bool apply(struct repacking *repacking, struct error *error)
{
    static const char *const case_names[] = {
        [NONE_CROSSES] = "case 1: no item clear of the side margins runs from floor to ceiling",
        [BETWEEN_THE_WALLS] = "case 2A: an item runs from floor to ceiling, clear of both walls",
        [AT_BOTH_WALLS] = "case 2B: an item nearly reaches all four walls",
        [AT_ONE_WALL] = "case 2C: an item runs from floor to ceiling along one wall",
    };
    const struct instance *instance = repacking->instance;
    if (!repacking_check_turnable(repacking, error))
        return false;
    const struct laid *massive = repacking_massive_item(repacking);
    if (massive != NULL)
        return FAIL(error,
                    "the packed item of %s x %s is massive, with both sides at least 1 - eps of "
                    "the box's; Lemma 73 is for that case",
                    repacking_length(repacking, massive->size[AXIS_X]).text,
                    repacking_length(repacking, massive->size[AXIS_Y]).text);

    const struct split split = find_split(repacking);
    int64_t profits[2] = {0};
    for (size_t i = 0; i < repacking->count; i++)
        profits[share_of(&split, &repacking->items[i]).half] += repacking->items[i].profit;
    const int half = profits[1] > profits[0];
    int64_t height = 0;
    for (int group = 0; group < GROUPS; group++)
        height = lay_group(repacking, &split, (struct share){half, (enum group)group}, height);

    phrase_add(&repacking->account, "%s; the halves are worth %s and %s",
               case_names[split.proof_case], repacking_profit(repacking, profits[half]).text,
               repacking_profit(repacking, profits[!half]).text);
    repacking_claim(repacking, (struct inequality){"profit >= 1/2 of the source's",
                                                   {2, repacking->profit},
                                                   {1, profits[0] + profits[1]},
                                                   instance->profit_places});
    repacking_claim(repacking, (struct inequality){"(1 - eps/2) of the box's side >= height",
                                                   {split.margins - 1, split.side},
                                                   {split.margins, height},
                                                   instance->length_places});
    const int64_t lowered = split.side * (split.margins - 1) / split.margins;
    return repacking_outline(repacking, (struct region){REGION_BOX, 0, 0, split.side, lowered},
                             error);
}

const struct lemma lemma_contraction = {
    .name = "lemma-74",
    .number = 74,
    .problem = PROBLEM_KNAPSACK,
    .version = 1,
    .least_parts = 6,
    .apply = apply,
};
