#include "solver/problems/strip/container_steps.h"

#include "solver/methods/slices/shelving.h"
#include "solver/methods/slices/size_classes.h"
#include "solver/methods/slices/stacks.h"
#include "solver/methods/slices/tall_rows.h"

#include <string.h>

enum {
    RESOLUTION = 256,     /* coarse, as there is a program to solve for every guess */
    STEPS_PER_SOLVE = 10, /* a call of Clp, against one change of a layout */
};

/* Sets of classes. */
enum {
    BIG = 1 << CLASS_TALL | 1 << CLASS_LARGE,
    SKEWED = 1 << CLASS_HORIZONTAL | 1 << CLASS_VERTICAL,
    MEDIUM = 1 << CLASS_MEDIUM_HEIGHT | 1 << CLASS_MEDIUM_WIDTH,
};

struct attempt {
    struct room room;
    struct builder *builder;
    const struct guess *guess;
    int64_t height, changes;
    struct thresholds thresholds;
    struct pieces rest;    /* not yet placed */
    struct piece *in_hand; /* room for those that a step is given */
    bool is_pool_full;
};

/* Takes the pieces of some classes from the rest, for a step that ends with put_back. */
static struct pieces take(struct attempt *attempt, int classes)
{
    struct pieces *rest = &attempt->rest;
    size_t taken = 0;
    if (!room_goes_on(&attempt->room))
        return (struct pieces){attempt->in_hand, 0};
    for (size_t i = 0; i < rest->count; i++) {
        const struct piece piece = rest->at[i];
        if ((classes >> class_of(&attempt->thresholds, piece) & 1) != 0)
            attempt->in_hand[taken++] = piece;
        else
            rest->at[i - taken] = piece;
    }
    rest->count -= taken;
    return (struct pieces){attempt->in_hand, taken};
}

static void put_back(struct attempt *attempt, struct pieces pieces)
{
    memcpy(attempt->rest.at + attempt->rest.count, pieces.at, pieces.count * sizeof *pieces.at);
    attempt->rest.count += pieces.count;
}

static void pack_classes(struct attempt *attempt, int classes,
                         void (*pack)(struct room *room, struct pieces *pieces))
{
    struct pieces pieces = take(attempt, classes);
    pack(&attempt->room, &pieces);
    put_back(attempt, pieces);
}

static void recut_for(struct attempt *attempt, struct pieces pieces)
{
    if (attempt->guess->recuts && pieces.count > 0)
        room_widen(&attempt->room);
}

/* Lemma 29. What Lemma 28 loses goes on shelves, in the room that is left. */
static void stack_in_hand(struct attempt *attempt, struct pieces *pieces)
{
    const int64_t parts = attempt->builder->pool.parts;
    struct room *room = &attempt->room;
    if (!attempt->guess->skips_program) {
        recut_for(attempt, *pieces);
        stack_pieces(room, pieces, (size_t)(2 * parts * parts), RESOLUTION);
    }
    recut_for(attempt, *pieces);
    if (room_sort(room, ORDER_WIDTH, *pieces))
        shelve_in_boxes(room, pieces);
}

static void stack_horizontal_pieces(struct attempt *attempt)
{
    struct pieces pieces = take(attempt, 1 << CLASS_HORIZONTAL);
    stack_in_hand(attempt, &pieces);
    put_back(attempt, pieces);
}

/* Its mirror image, which stands for Lemma 30. It also takes the tall pieces that are left. */
static void line_up_vertical_pieces(struct attempt *attempt)
{
    struct pieces pieces = take(attempt, 1 << CLASS_TALL | 1 << CLASS_VERTICAL);
    if (pieces.count == 0)
        return;
    room_transpose(&attempt->room, pieces);
    stack_in_hand(attempt, &pieces);
    room_transpose(&attempt->room, pieces);
    put_back(attempt, pieces);
    recut_for(attempt, attempt->rest);
}

/* Turns an even share of the flat pieces that would then be tall. */
static void turn_upright(struct attempt *attempt)
{
    int owed = 0;
    for (size_t i = 0; i < attempt->rest.count; i++) {
        struct piece *piece = &attempt->rest.at[i];
        if (3 * piece->w <= attempt->height || piece->w > attempt->height || piece->h > piece->w)
            continue;
        owed += attempt->guess->eighths_upright;
        *piece = owed >= 8 ? piece_turned(*piece) : *piece;
        owed %= 8;
    }
    (void)room_sort(&attempt->room, ORDER_HEIGHT, attempt->rest);
}

/* Gives the builder the pieces by class and then by falling area, as many as it has room for.
 * Returns their area. */
static int64_t stock_pool(struct attempt *attempt, struct pieces pieces)
{
    static const uint8_t kinds[] = {
        [CLASS_TALL] = 1 << REGION_VERTICAL,         [CLASS_LARGE] = UINT8_MAX,
        [CLASS_HORIZONTAL] = 1 << REGION_HORIZONTAL, [CLASS_VERTICAL] = 1 << REGION_VERTICAL,
        [CLASS_MEDIUM_HEIGHT] = UINT8_MAX,           [CLASS_MEDIUM_WIDTH] = UINT8_MAX};
    struct piece_pool *pool = &attempt->builder->pool;
    struct keyed *order = pool->by_height;
    const size_t count = pool->pieces.count = (size_t)min64((int64_t)pieces.count, MOST_POOLED);
    attempt->is_pool_full = count < pieces.count;
    put_back(attempt, (struct pieces){pieces.at + count, pieces.count - count});
    for (size_t i = 0; i < count; i++)
        order[i] = (struct keyed){
            min64(class_of(&attempt->thresholds, pieces.at[i]), CLASS_MEDIUM_HEIGHT), i};
    sort_keyed(order, pool->spare, count);

    int64_t area = 0;
    for (size_t i = 0; i < count; i++) {
        const struct piece piece = pool->pieces.at[i] = pieces.at[order[i].index];
        area += pool->value[i] = piece.w * piece.h;
        pool->kinds[i] = kinds[order[i].key];
        pool->start[i] = UNASSIGNED;
    }
    piece_pool_sort(pool);
    return area;
}

/* The room's largest box. As in Figure 3.1, its top may be a band for vertical containers. */
static struct opening_layout take_opening(struct room *room)
{
    const struct structure boxes = room_take(room);
    if (boxes.count == 0)
        return (struct opening_layout){0};
    for (const struct region *box = boxes.at; box + 1 < boxes.at + boxes.count; box++)
        room_add(room, box->x, box->y, box->w, box->h);
    const struct region box = boxes.at[boxes.count - 1];
    const int64_t band = random_index(&room->search->task->random, 3) == 0 ? box.h / 4 : 0;
    struct opening_layout opening = open_box(box.x, box.y, box.w, box.h - band);
    if (band > 0)
        opening.cells[opening.cell_count++] =
            (struct region){REGION_VERTICAL, box.x, box.y + box.h - band, box.w, band};
    return opening;
}

static int classes_to_contain(const struct guess *guess)
{
    if (guess->shares)
        return BIG | SKEWED | MEDIUM;
    return guess->slices_tall ? 1 << CLASS_LARGE : BIG;
}

/* Searches for containers for the large and tall pieces, where Theorem 13 tries all layouts. */
static void contain_big_pieces(struct attempt *attempt)
{
    struct builder *builder = attempt->builder;
    struct room *room = &attempt->room;
    if (builder->most_containers == 0)
        return;
    const struct pieces pieces = take(attempt, classes_to_contain(attempt->guess));
    if (pieces.count == 0 || !room_sort(room, ORDER_AREA, pieces))
        return;
    const int64_t area = stock_pool(attempt, pieces);
    const struct layout *layout = &builder->current;
    if (!builder_restart(builder, take_opening(room)))
        return;
    builder_improve(builder, attempt->changes, area);
    if (attempt->changes > 0 && layout->value < area && layout->value >= area - area / 50)
        layout_reassign(&builder->pool, &builder->current, &builder->scratch);
    layout_draft(&builder->pool, layout);
    for (const struct region *cell = layout->cells; cell < layout->cells + layout->cell_count;
         cell++)
        room_add(room, cell->x, cell->y, cell->w, cell->h);
    for (size_t i = 0; i < builder->pool.pieces.count; i++)
        if (layout->home[i] < 0)
            attempt->rest.at[attempt->rest.count++] = builder->pool.pieces.at[i];
}

static void class_pieces(struct attempt *attempt)
{
    const int64_t width = attempt->room.search->instance->width;
    const int64_t parts = attempt->builder->pool.parts;
    if (attempt->guess->eighths_upright > 0)
        turn_upright(attempt);
    const int halvings = attempt->guess->halvings == BY_LEMMA_20
                             ? choose_delta(attempt->rest, width, attempt->height, parts)
                             : attempt->guess->halvings;
    attempt->thresholds = thresholds_for(width, attempt->height, parts, halvings);
}

/* Opens the room, around the rows of tall pieces if there are any. Returns the containers used. */
static size_t open_room(struct attempt *attempt, size_t containers)
{
    const struct guess *guess = attempt->guess;
    if (guess->floor_width == 0) {
        room_add(&attempt->room, 0, 0, attempt->room.search->instance->width, attempt->height);
        return 0;
    }
    /* A quarter of the height is a third of an optimum that the height passes by a third. */
    const struct tall_rows plan = {
        .height = attempt->height,
        .least_h = guess->slices_tall ? attempt->height * 2 / 3 : attempt->height / 4 + 1,
        .floor_width = guess->floor_width,
        .alternates = guess->alternates,
        .levels = max64(1, (int64_t)containers / 2 >> guess->coarseness),
        .most_containers = containers,
        .spares_column = guess->first == STEP_VERTICAL,
    };
    return place_tall_rows(&attempt->room, &attempt->rest, plan);
}

static void shelve_the_rest(struct attempt *attempt)
{
    if (!attempt->guess->shares) {
        pack_classes(attempt, BIG | SKEWED, shelve_in_boxes);
        pack_classes(attempt, 1 << CLASS_MEDIUM_WIDTH, shelve_in_columns); /* Lemma 22 */
        pack_classes(attempt, 1 << CLASS_MEDIUM_HEIGHT, shelve_in_boxes);
    }
    shelve_in_boxes(&attempt->room, &attempt->rest); /* Lemma 32 */
    shelve_on_top(&attempt->room, attempt->rest);
}

static void take_steps(struct attempt *attempt, size_t containers)
{
    static void (*const steps[])(struct attempt * attempt) = {
        [STEP_LARGE] = contain_big_pieces,
        [STEP_HORIZONTAL] = stack_horizontal_pieces,
        [STEP_VERTICAL] = line_up_vertical_pieces,
    };
    class_pieces(attempt);
    attempt->builder->most_containers = containers - open_room(attempt, containers);
    steps[attempt->guess->first](attempt);
    for (enum step step = 0; step < STEP_COUNT; step++)
        if (step != attempt->guess->first)
            steps[step](attempt);
    shelve_the_rest(attempt);
}

bool pack_by_guess(struct stripping *stripping, const struct guess *guess, int64_t height,
                   int64_t changes)
{
    struct search *search = stripping->search;
    struct attempt attempt = {
        .room = {.search = search},
        .builder = stripping->builder,
        .guess = guess,
        .height = height,
        .changes = changes,
    };
    attempt.rest.at = room_array(&attempt.room, stripping->all.count, sizeof(struct piece));
    attempt.in_hand = room_array(&attempt.room, stripping->all.count, sizeof(struct piece));
    if (attempt.rest.at != NULL && attempt.in_hand != NULL) {
        put_back(&attempt, stripping->all);
        take_steps(&attempt, stripping->most_containers);
    }
    room_free(&attempt.room);
    /* The steps come last, so that a replay drops an attempt that the clock cut short. */
    for (int64_t step = 0; step <= STEPS_PER_SOLVE * attempt.room.solves; step++)
        if (!search_step(search, 0))
            return false;
    const int64_t reached = draft_height(search);
    if (search_is_better(search, reached))
        stripping->was_pool_full = attempt.is_pool_full;
    search_offer(search, reached);
    return reached <= height;
}
