/* Lemma 25, with the whole strip as its box and alpha = 1/3: tall items move to the floor or the
 * ceiling and are sorted into a few sub-boxes, and a share gamma of the stripes still has room for
 * the slices that lay between two of them.
 *
 * The lemma cuts all other items into slices of unit width, and a packing cannot. So the stripes
 * are counted as in the proof, but those items go back whole, each to the lowest place with room.
 *
 * Section 3.2 says to group equal heights "as much as possible". Here the floor is sorted by
 * falling height and the ceiling by rising height, which cannot overlap if any order does not. It
 * also pairs each low pseudo item with a tall one again, so the newly free room is in the middle
 * third, as the proof assumes without a reason. The section's last alpha = 1/2 is a misprint for
 * 1/3. */
#include "core/sort.h"
#include "solver/methods/constructions/maxrects.h"
#include "solver/methods/repacking/repacking.h"

enum wall {
    FLOOR,
    CEILING,
    WALLS
};

/* A tall item, or neighbouring pseudo items of one height. */
struct column {
    int64_t x, w, h;
    const struct laid *item; /* NULL for pseudo items */
};

struct row {
    struct column *at;
    size_t count;
};

/* Neighbouring unit stripes that meet the same tall items. */
struct stripes {
    int64_t w;
    int64_t heights[WALLS]; /* of those items; 0 for none */
};

struct box {
    int64_t source_height;
    int64_t grid;   /* gamma times that */
    int64_t height; /* once tall items are rounded up to the grid (Lemma 21) */
    struct row rows[WALLS];
    struct stripes *stripes; /* from left to right */
    size_t stripe_count;
};

static bool is_tall(const struct box *box, const struct laid *laid)
{
    return 3 * laid->size[AXIS_Y] > box->source_height;
}

static int64_t rounded(const struct box *box, int64_t height)
{
    return (int64_t)divide_up(height, box->grid) * box->grid;
}

static int64_t by_x(const void *column)
{
    return ((const struct column *)column)->x;
}

static int64_t by_height(const void *column)
{
    return ((const struct column *)column)->h;
}

static int64_t by_falling_height(const void *column)
{
    return -by_height(column);
}

static bool sort_row(struct row row, sort_key *key)
{
    return sort_by(row.at, row.count, sizeof *row.at, (sort_key *const[]){key, NULL}, NULL);
}

/* A tall item with another above it has its centre in the lower half, so each can move to the wall
 * that is nearer. Returns false if memory runs out. */
static bool shift_to_walls(struct repacking *repacking, struct box *box, size_t tall_count)
{
    const size_t most_stripes = 2 * tall_count + 1;
    box->stripes = arena_array(&repacking->arena, most_stripes, sizeof *box->stripes);
    for (int wall = 0; wall < WALLS; wall++)
        box->rows[wall].at =
            arena_array(&repacking->arena, tall_count + most_stripes, sizeof(struct column));
    if (box->stripes == NULL || box->rows[FLOOR].at == NULL || box->rows[CEILING].at == NULL)
        return false;
    for (size_t i = 0; i < repacking->count; i++) {
        const struct laid *laid = &repacking->items[i];
        struct row *row =
            &box->rows[laid->at[AXIS_Y] + laid_end(laid, AXIS_Y) > box->source_height];
        if (is_tall(box, laid))
            row->at[row->count++] = (struct column){laid->at[AXIS_X], laid->size[AXIS_X],
                                                    rounded(box, laid->size[AXIS_Y]), laid};
    }
    return sort_row(box->rows[FLOOR], by_x) && sort_row(box->rows[CEILING], by_x);
}

/* Also sets the box's height, so that each stripe still holds its slices after the rounding. */
static void cut_stripes(struct box *box, int64_t width)
{
    size_t next[WALLS] = {0};
    int64_t most_growth = 0;
    for (int64_t x = 0; x < width;) {
        struct stripes stripes = {.w = width - x};
        int64_t growth = 0;
        for (int wall = 0; wall < WALLS; wall++) {
            const struct row row = box->rows[wall];
            while (next[wall] < row.count && row.at[next[wall]].x + row.at[next[wall]].w <= x)
                next[wall]++;
            if (next[wall] == row.count)
                continue;
            const struct column *tall = &row.at[next[wall]];
            stripes.w = min64(stripes.w, (tall->x > x ? tall->x : tall->x + tall->w) - x);
            if (tall->x <= x) {
                stripes.heights[wall] = tall->h;
                growth += tall->h - tall->item->size[AXIS_Y];
            }
        }
        most_growth = max64(most_growth, growth);
        box->stripes[box->stripe_count++] = stripes;
        x += stripes.w;
    }
    box->height = rounded(box, box->source_height + most_growth);
}

/* In a stripe with fewer than two tall items, the rest is a pseudo item. One that fills its stripe
 * stands on the floor, under one of no height. Both rows are then as wide as the box. */
static void add_pseudo_items(struct box *box)
{
    for (size_t i = 0; i < box->stripe_count; i++) {
        struct stripes *stripes = &box->stripes[i];
        for (int wall = 0; wall < WALLS; wall++) {
            if (stripes->heights[wall] != 0)
                continue;
            stripes->heights[wall] = box->height - stripes->heights[!wall];
            struct row *row = &box->rows[wall];
            row->at[row->count++] = (struct column){.w = stripes->w, .h = stripes->heights[wall]};
        }
    }
}

static bool sort_into_sub_boxes(struct box *box)
{
    if (!sort_row(box->rows[FLOOR], by_falling_height) || !sort_row(box->rows[CEILING], by_height))
        return false;
    for (int wall = 0; wall < WALLS; wall++) {
        int64_t x = 0;
        for (size_t i = 0; i < box->rows[wall].count; x += box->rows[wall].at[i++].w)
            box->rows[wall].at[i].x = x;
    }
    return true;
}

/* The proof's |G|: the stripes with as much free room after the sorting as before. */
static int64_t good_width(const struct box *box)
{
    const struct column *columns[WALLS] = {box->rows[FLOOR].at, box->rows[CEILING].at};
    int64_t good = 0;
    int64_t x = 0;
    for (size_t i = 0; i < box->stripe_count; i++) {
        const struct stripes *stripes = &box->stripes[i];
        for (const int64_t end = x + stripes->w; x < end;) {
            int64_t stop = end;
            for (int wall = 0; wall < WALLS; wall++) {
                while (columns[wall]->x + columns[wall]->w <= x)
                    columns[wall]++;
                stop = min64(stop, columns[wall]->x + columns[wall]->w);
            }
            if (columns[FLOOR]->h + columns[CEILING]->h <=
                stripes->heights[FLOOR] + stripes->heights[CEILING])
                good += stop - x;
            x = stop;
        }
    }
    return good;
}

static bool place_tall_items(struct repacking *repacking, const struct box *box, enum wall wall,
                             struct error *error)
{
    const struct row row = box->rows[wall];
    struct region sub_box = {.kind = REGION_VERTICAL};
    for (const struct column *column = row.at; column < row.at + row.count; column++) {
        if (column->item == NULL)
            continue;
        const int64_t y = wall == FLOOR ? 0 : box->height - column->h;
        if (column->h != sub_box.h) {
            if (!repacking_outline(repacking, sub_box, error))
                return false;
            sub_box = (struct region){REGION_VERTICAL, column->x, y, 0, column->h};
        }
        sub_box.w += column->w;
        struct laid laid = *column->item;
        laid.at[AXIS_X] = column->x;
        laid.at[AXIS_Y] = wall == FLOOR ? 0 : box->height - laid.size[AXIS_Y];
        repacking_place(repacking, laid);
    }
    return repacking_outline(repacking, sub_box, error);
}

/* Returns false if memory runs out. */
static bool place_other_items(struct repacking *repacking, const struct box *box)
{
    struct pieces pieces = {arena_array(&repacking->arena, repacking->count, sizeof *pieces.at), 0};
    if (pieces.at == NULL)
        return false;
    for (size_t i = 0; i < repacking->count; i++) {
        const struct laid *laid = &repacking->items[i];
        if (!is_tall(box, laid))
            pieces.at[pieces.count++] = (struct piece){.w = laid->size[AXIS_X],
                                                       .h = laid->size[AXIS_Y],
                                                       .item = laid->item,
                                                       .turned = laid->turned};
    }
    struct task task = {.instance = repacking->instance, .packing = repacking->packing};
    const bool ok = pieces_sort(&task, ORDER_HEIGHT, pieces) &&
                    maxrects_place(&task, pieces, FIT_LOWEST, false) == OUTCOME_PACKED;
    arena_free(&task.arena);
    repacking->packing = task.packing;
    return ok;
}

static void give_account(struct repacking *repacking, const struct box *box, size_t tall_count)
{
    const struct instance *instance = repacking->instance;
    size_t above = 0;
    for (size_t i = 0; i < repacking->packing.count; i++) {
        const struct placement *at = &repacking->packing.placements[i];
        above += at->y + placed_height(instance, at) > box->height;
    }
    phrase_add(&repacking->account,
               "sorted %s into %s, on a grid of %s in a box of height %s; put back %s whole, "
               "%zu of them past its top",
               counted(tall_count, "tall item").text,
               counted(repacking->structure.count, "container").text,
               repacking_length(repacking, box->grid).text,
               repacking_length(repacking, box->height).text,
               counted(repacking->count - tall_count, "other").text, above);
    repacking_claim(repacking, (struct inequality){"stripes that keep their room >= gamma of all",
                                                   {box->source_height, good_width(box)},
                                                   {box->grid, instance->width},
                                                   instance->length_places});
    repacking_claim(repacking, (struct inequality){"(1 + eps) of the source's height >= the box's",
                                                   {repacking->parts + 1, box->source_height},
                                                   {repacking->parts, box->height},
                                                   instance->length_places});
}

static bool apply(struct repacking *repacking, struct error *error)
{
    if (repacking->instance->variant.guillotine)
        return FAIL(error, "it does not keep guillotine cuts, which the instance asks for");
    struct box box = {0};
    for (size_t i = 0; i < repacking->count; i++)
        box.source_height = max64(box.source_height, laid_end(&repacking->items[i], AXIS_Y));
    size_t tall_count = 0;
    for (size_t i = 0; i < repacking->count; i++)
        tall_count += is_tall(&box, &repacking->items[i]);
    if (tall_count == 0)
        return FAIL(error, "no item is tall, that is, over a third of the packing's height of %s",
                    repacking_length(repacking, box.source_height).text);
    /* gamma = eps delta_h / 2, and only heights over 1/3 are rounded. */
    box.grid = max64(box.source_height / (6 * repacking->parts), 1);

    if (!shift_to_walls(repacking, &box, tall_count))
        return FAIL_MEMORY(error);
    cut_stripes(&box, repacking->instance->width);
    add_pseudo_items(&box);
    if (!sort_into_sub_boxes(&box))
        return FAIL_MEMORY(error);
    if (!place_tall_items(repacking, &box, FLOOR, error) ||
        !place_tall_items(repacking, &box, CEILING, error))
        return false;
    if (!place_other_items(repacking, &box))
        return FAIL_MEMORY(error);
    give_account(repacking, &box, tall_count);
    return true;
}

const struct lemma lemma_tall_items = {
    .name = "lemma-25",
    .number = 25,
    .problem = PROBLEM_STRIP,
    .version = 1,
    .least_parts = 4,
    .apply = apply,
};
