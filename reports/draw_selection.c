#include "reports/draw_selection.h"

#include "core/decimal.h"
#include "core/sort.h"
#include "reports/axis.h"
#include "reports/draw_item.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_UNCHOSEN = 5000, /* rectangles of mwisr that are outlined behind the chosen */
    AXIS_HEIGHT = 24,
    LETTER_SIZE = 13,
};

/* In the instance's units. */
static struct frame extent_of(const struct instance *instance)
{
    int64_t least[2] = {INT64_MAX, instance->problem == PROBLEM_MWISR ? INT64_MAX : 0};
    int64_t most[2] = {INT64_MIN, INT64_MIN};
    for (size_t i = 0; i < instance->item_count + instance->step_count; i++) {
        const struct capacity_step *step =
            i >= instance->item_count ? &instance->profile[i - instance->item_count] : NULL;
        const struct item box = step != NULL
                                    ? (struct item){.x = step->x, .w = step->w, .h = step->capacity}
                                    : instance->items[i];
        least[0] = min64(least[0], box.x);
        least[1] = min64(least[1], box.y);
        most[0] = max64(most[0], box.x + box.w);
        most[1] =
            max64(most[1], step != NULL || instance->problem == PROBLEM_MWISR ? box.y + box.h : 1);
    }
    return (struct frame){(double)least[0], (double)least[1], (double)(most[0] - least[0]),
                          (double)(most[1] - least[1])};
}

/* How wide the numbers along a span are, at most. */
static double number_width(const struct instance *instance, double from, double span)
{
    const struct lettering lettering = {.size = LETTER_SIZE};
    const int places = instance->length_places;
    /* An odd number needs all its decimal places. */
    return fmax(lettering_width(lettering, numeral_of((int64_t)from | 1, places).text),
                lettering_width(lettering, numeral_of((int64_t)(from + span) | 1, places).text));
}

/* The room for the upright axis. */
static double axis_width(const struct instance *instance, struct frame extent)
{
    return number_width(instance, extent.y, extent.h) +
           (problem_has_profile(instance->problem) ? 28 : 8);
}

struct frame selection_frame(const struct instance *instance)
{
    const struct frame extent = extent_of(instance);
    if (instance->problem != PROBLEM_MWISR)
        return (struct frame){.w = fmin(4000, fmax(560, (double)instance->item_count)),
                              .h = 320 + AXIS_HEIGHT};
    const double scale =
        fmin(4000, fmax(520, 20 * sqrt((double)instance->item_count))) / fmax(extent.w, extent.h);
    return (struct frame){.w = fmax(extent.w * scale, 150) + axis_width(instance, extent),
                          .h = fmax(extent.h * scale, 150) + AXIS_HEIGHT};
}

struct view {
    struct frame extent, picture;
    bool has_bags;
};

static struct frame frame_of(const struct view *view, int64_t x, int64_t y, int64_t w, int64_t h)
{
    const double across = view->picture.w / view->extent.w;
    const double upward = view->picture.h / view->extent.h;
    return (struct frame){view->picture.x + ((double)x - view->extent.x) * across,
                          view->picture.y + view->picture.h -
                              ((double)(y + h) - view->extent.y) * upward,
                          (double)w * across, (double)h * upward};
}

/* Beside bags, the items without one are white. */
static const char *fill_of(const struct view *view, const struct instance *instance,
                           const struct placement *at)
{
    const uint32_t bag = instance->items[at->item].bag;
    if (bag == 0)
        return view->has_bags ? "#ffffff" : item_fill(at->item);
    return item_fill(bag);
}

/* The tops of the tasks drawn so far at each column of pixels, and room for one task's outline. */
struct piles {
    double *tops;
    struct point *outline;
};

/* A task of ufp has no height of its own, so it is a band that lies on the longer ones. */
static void draw_band(struct picture *picture, const struct solution *solution,
                      const struct view *view, size_t index, struct piles piles)
{
    const struct placement *at = &solution->packing.placements[index];
    const struct item *item = &solution->instance.items[at->item];
    const struct frame frame = frame_of(view, item->x, 0, item->w, item->h);
    const double left = view->picture.x;
    const double floor = view->picture.y + view->picture.h;
    const long first = lround(frame.x - left);
    const long end = lround(frame.x + frame.w - left);
    struct frame longest = {0}; /* level stretch */
    size_t count = 0;
    for (long x = first, start = first; x < end; x++) {
        if (x + 1 < end && piles.tops[x + 1] == piles.tops[x])
            continue;
        const struct frame level = {left + (double)start, floor - piles.tops[x] - frame.h,
                                    (double)(x + 1 - start), frame.h};
        piles.outline[count++] = (struct point){level.x, level.y + level.h};
        piles.outline[count++] = (struct point){level.x + level.w, level.y + level.h};
        longest = level.w > longest.w ? level : longest;
        start = x + 1;
    }
    for (size_t i = 0; i < count; i++)
        piles.outline[2 * count - 1 - i] =
            (struct point){piles.outline[i].x, piles.outline[i].y - frame.h};
    for (long x = first; x < end; x++)
        piles.tops[x] += frame.h;
    const struct phrase tip = placement_tip(solution, index);
    picture_polygon(picture, piles.outline, 2 * count,
                    (struct style){.fill = fill_of(view, &solution->instance, at),
                                   .stroke = ITEM_STROKE,
                                   .width = 0.5,
                                   .role = "item",
                                   .tip = tip.text});
    if (placement_label(solution, index) != NULL)
        (void)draw_label(picture, longest, placement_label(solution, index), 8, LETTER_SIZE);
}

static void draw_bands(struct picture *picture, const struct solution *solution,
                       const struct view *view)
{
    const size_t count = solution->packing.count;
    const size_t columns = (size_t)view->picture.w + 2;
    const struct piles piles = {array_new(columns, sizeof *piles.tops),
                                array_new(columns, 4 * sizeof *piles.outline)};
    struct keyed *order = array_new(count, 2 * sizeof *order);
    if (piles.tops != NULL && piles.outline != NULL && order != NULL) {
        for (size_t i = 0; i < count; i++)
            order[i] = (struct keyed){
                -placed_width(&solution->instance, &solution->packing.placements[i]), i};
        sort_keyed(order, order + count, count);
        for (size_t i = 0; i < count; i++)
            draw_band(picture, solution, view, order[i].index, piles);
    } else {
        picture->failed = true;
    }
    free(piles.tops);
    free(piles.outline);
    free(order);
}

static void draw_profile(struct picture *picture, const struct instance *instance,
                         const struct view *view)
{
    struct point *top = array_new(instance->step_count, 4 * sizeof *top);
    size_t count = 0;
    picture->failed |= top == NULL;
    for (size_t i = 0; top != NULL && i < instance->step_count; i++) {
        const struct capacity_step step = instance->profile[i];
        const struct frame frame = frame_of(view, step.x, 0, step.w, step.capacity);
        if (i > 0 && step.x > instance->profile[i - 1].x + instance->profile[i - 1].w) {
            top[count] = (struct point){top[count - 1].x, frame.y + frame.h};
            top[count + 1] = (struct point){frame.x, frame.y + frame.h};
            count += 2;
        }
        top[count++] = (struct point){frame.x, frame.y};
        top[count++] = (struct point){frame.x + frame.w, frame.y};
        struct phrase tip = {""};
        phrase_add(&tip, "capacity %s", numeral_of(step.capacity, instance->length_places).text);
        picture_rectangle(picture, frame,
                          (struct style){.fill = CONTAINER_FILL,
                                         .stroke = CONTAINER_FILL,
                                         .width = 0.5,
                                         .role = "capacity",
                                         .tip = tip.text});
    }
    picture_line(picture, top, count, (struct style){.stroke = INK, .width = 1.5});
    free(top);
}

static void draw_candidates(struct picture *picture, const struct instance *instance,
                            const struct view *view)
{
    for (size_t i = 0; instance->item_count <= MOST_UNCHOSEN && i < instance->item_count; i++) {
        const struct item *item = &instance->items[i];
        picture_rectangle(picture, frame_of(view, item->x, item->y, item->w, item->h),
                          (struct style){.stroke = "#cccccc", .width = 0.6, .role = "candidate"});
    }
}

static void draw_axis(struct picture *picture, const struct instance *instance,
                      const struct view *view, bool is_x)
{
    const struct style pen = {.stroke = INK, .width = 1};
    const struct frame box = view->picture;
    const struct point corner = {box.x, box.y + box.h};
    const double from = is_x ? view->extent.x : view->extent.y;
    const double span = is_x ? view->extent.w : view->extent.h;
    const double parts = is_x ? box.w / (number_width(instance, from, span) + 36) : box.h / 40;
    const int64_t step = max64(1, llround(tick_step(span, (int)fmax(1, parts))));
    picture_rule(picture, corner,
                 is_x ? (struct point){box.x + box.w, corner.y} : (struct point){box.x, box.y},
                 pen);
    for (int64_t tick = (int64_t)ceil(from / (double)step) * step; (double)tick <= from + span;
         tick += step) {
        const double part = ((double)tick - from) / span;
        const struct point at = {corner.x + (is_x ? part * box.w : 0),
                                 corner.y - (is_x ? 0 : part * box.h)};
        picture_rule(picture, at, (struct point){at.x - (is_x ? 0 : 4), at.y + (is_x ? 4 : 0)},
                     pen);
        picture_text(
            picture, (struct point){at.x - (is_x ? 0 : 7), at.y + (is_x ? 18 : 4.5)},
            (struct lettering){.size = LETTER_SIZE, .anchor = is_x ? ANCHOR_MIDDLE : ANCHOR_END},
            numeral_of(tick, instance->length_places).text);
    }
}

void draw_selection(struct picture *picture, const struct solution *solution, struct frame frame)
{
    const struct instance *instance = &solution->instance;
    const bool has_profile = problem_has_profile(instance->problem);
    const struct frame extent = extent_of(instance);
    const double left = axis_width(instance, extent);
    struct view view = {
        extent, {frame.x + left, frame.y, frame.w - left, frame.h - AXIS_HEIGHT}, false};
    for (size_t i = 0; i < instance->item_count; i++)
        view.has_bags |= instance->items[i].bag != 0;
    if (has_profile) {
        draw_profile(picture, instance, &view);
        picture_text(
            picture, (struct point){frame.x + 11, frame.y + view.picture.h / 2},
            (struct lettering){.size = LETTER_SIZE, .anchor = ANCHOR_MIDDLE, .upward = true},
            "capacity");
    } else {
        draw_candidates(picture, instance, &view);
    }
    if (instance->problem == PROBLEM_UFP)
        draw_bands(picture, solution, &view);
    for (size_t i = 0; instance->problem != PROBLEM_UFP && i < solution->packing.count; i++) {
        const struct placement *at = &solution->packing.placements[i];
        draw_item(
            picture, solution, i,
            frame_of(&view, at->x, at->y, placed_width(instance, at), placed_height(instance, at)),
            fill_of(&view, instance, at));
    }
    draw_axis(picture, instance, &view, true);
    draw_axis(picture, instance, &view, false);
}
