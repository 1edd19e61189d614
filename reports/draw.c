#include "reports/draw.h"

#include "core/decimal.h"
#include "db/query.h"
#include "reports/draw_item.h"
#include "reports/draw_selection.h"
#include "sql/sql.h"

#include <math.h>

/* In pixels. */
static const double GAP = 14;
static const double CAPTION_HEIGHT = 50;
static const double PICTURE_SIDE = 540;
static const double LEAST_BIN_SIDE = 110;
static const double MOST_BIN_SIDE = 8000;
static const double LETTER_SIZE = 13;

static const struct {
    const char *name, *colour;
} region_styles[REGION_KINDS] = {
    [REGION_HORIZONTAL] = {"horizontal container", "#0047ab"},
    [REGION_VERTICAL] = {"vertical container", "#c1121f"},
    [REGION_AREA] = {"area container", "#007a33"},
    [REGION_L] = {"arm of the L", "#6a0dad"},
    [REGION_STEINBERG] = {"Steinberg's box", "#8b4500"},
    [REGION_SHELVES] = {"NFDH shelves", "#000000"},
    [REGION_BOX] = {"the lemma's box", "#007a33"},
};

struct layout {
    double scale;
    double bin_w, bin_h;
    int64_t bins, columns, rows;
};

static struct layout lay_out(const struct solution *solution)
{
    const struct instance *instance = &solution->instance;
    const double w = (double)instance->width;
    const double h =
        (double)(instance->problem == PROBLEM_STRIP ? solution->value : instance->height);
    struct layout layout = {.bins = 1};
    for (size_t i = 0; i < solution->packing.count; i++)
        layout.bins = max64(layout.bins, (int64_t)solution->packing.placements[i].bin + 1);
    layout.columns = min64(layout.bins, (int64_t)ceil(sqrt((double)layout.bins * h / w)));
    layout.rows = (int64_t)divide_up(layout.bins, layout.columns);
    /* Larger for more items, and never so small or so thin that nothing can be seen. */
    const double root = sqrt((double)solution->packing.count);
    const double usual = layout.bins > 1 ? PICTURE_SIDE : fmin(PICTURE_SIDE, 200 + 48 * root);
    const double side = fmin(MOST_BIN_SIDE / 2, fmax(usual, 20 * root));
    const double fitting =
        fmin((side - GAP * (double)(layout.columns - 1)) / (w * (double)layout.columns),
             1.3 * side / (h * (double)layout.rows));
    layout.scale = fmin(fmax(fitting, LEAST_BIN_SIDE / fmin(w, h)), MOST_BIN_SIDE / fmax(w, h));
    layout.bin_w = w * layout.scale;
    layout.bin_h = h * layout.scale;
    return layout;
}

static struct frame bin_frame(const struct layout *layout, int64_t bin)
{
    const int64_t row = bin / layout->columns;
    return (struct frame){(double)(bin % layout->columns) * (layout->bin_w + GAP),
                          (double)row * (layout->bin_h + GAP), layout->bin_w, layout->bin_h};
}

static struct frame frame_in(const struct layout *layout, int64_t bin, struct region region)
{
    const struct frame whole = bin_frame(layout, bin);
    return (struct frame){whole.x + (double)region.x * layout->scale,
                          whole.y + whole.h - ((double)region.y + (double)region.h) * layout->scale,
                          (double)region.w * layout->scale, (double)region.h * layout->scale};
}

/* Each outline lies just inside its region, so that those of neighbours both show. */
static void draw_region(struct picture *picture, const struct layout *layout, struct region region)
{
    const struct frame frame = frame_in(layout, 0, region);
    const double stroke = fmin(2.5, fmin(frame.w, frame.h) / 3);
    picture_rectangle(picture,
                      (struct frame){frame.x + stroke / 2, frame.y + stroke / 2, frame.w - stroke,
                                     frame.h - stroke},
                      (struct style){.stroke = region_styles[region.kind].colour,
                                     .width = stroke,
                                     .role = "region",
                                     .tip = region_styles[region.kind].name});
}

/* Names each kind of region that occurs, in rows from that height down. */
static void draw_key(struct picture *picture, const struct structure *structure, double y)
{
    const struct lettering lettering = {.size = LETTER_SIZE};
    double x = 1;
    for (unsigned kind = 0; kind < REGION_KINDS; kind++) {
        bool occurs = false;
        for (size_t i = 0; i < structure->count; i++)
            occurs |= structure->at[i].kind == kind;
        if (!occurs)
            continue;
        const double width = 20 + lettering_width(lettering, region_styles[kind].name);
        if (x + width > PICTURE_SIDE) {
            x = 1;
            y += 20;
        }
        picture_rectangle(
            picture, (struct frame){x, y, 14, 12},
            (struct style){.stroke = region_styles[kind].colour, .width = 2.5, .role = "key"});
        picture_text(picture, (struct point){x + 20, y + 11}, lettering, region_styles[kind].name);
        x += width + 12;
    }
}

/* A strip's height at its top, and a dashed line at its bound. Their names stand to the right. */
static void draw_strip_marks(struct picture *picture, const struct solution *solution,
                             int64_t bound, const struct layout *layout)
{
    static const double dashes[] = {7, 4, 0};
    static const char colour[] = "#b3001b";
    const int places = solution->instance.length_places;
    const double right = layout->bin_w + 6;
    const bool is_optimal = bound == solution->value;
    struct phrase name = {""};
    phrase_add(&name, "height %s", numeral_of(solution->value, places).text);
    picture_text(picture, (struct point){right + 4, 4}, (struct lettering){.size = LETTER_SIZE},
                 name.text);
    if (bound <= 0 || bound > solution->value)
        return;
    const double y = (double)(solution->value - bound) * layout->scale;
    name = (struct phrase){""};
    phrase_add(&name, "%sbound %s", is_optimal ? "= " : "", numeral_of(bound, places).text);
    picture_rule(picture, (struct point){0, y}, (struct point){right, y},
                 (struct style){.stroke = colour, .width = 2, .dashes = dashes, .role = "bound"});
    picture_text(picture, (struct point){right + 4, fmax(y, LETTER_SIZE + 2) + 4},
                 (struct lettering){.size = LETTER_SIZE, .colour = colour}, name.text);
}

static struct phrase describe(const struct solution *solution)
{
    const struct instance *instance = &solution->instance;
    const struct numeral width = numeral_of(instance->width, instance->length_places);
    const struct numeral height = numeral_of(instance->height, instance->length_places);
    const struct numeral value = numeral_of(solution->value, instance_value_places(instance));
    struct phrase phrase = {""};
    if (!problem_has_container(instance->problem))
        phrase_add(&phrase, "profit %s in %s of %s", value.text, problem_names[instance->problem],
                   counted(instance_rectangles(instance), "candidate").text);
    else if (instance->problem == PROBLEM_STRIP)
        phrase_add(&phrase, "height %s in a strip of %s", value.text, width.text);
    else if (instance->problem == PROBLEM_BINS)
        phrase_add(&phrase, "%s of %s\u00d7%s", counted((size_t)solution->value, "bin").text,
                   width.text, height.text);
    else
        phrase_add(&phrase, "profit %s in a box of %s\u00d7%s", value.text, width.text,
                   height.text);
    phrase_add(&phrase, ", %s%s%s", counted(solution->packing.count, "item").text,
               instance->variant.rotate ? ", rotation" : "",
               instance->variant.guillotine ? ", guillotine" : "");
    return phrase;
}

/* The larger part of a frame that a level line crosses; else the whole frame. */
static struct frame clear_of(struct frame frame, double y)
{
    if (y <= frame.y || y >= frame.y + frame.h)
        return frame;
    return y > frame.y + frame.h / 2 ? (struct frame){frame.x, frame.y, frame.w, y - frame.y}
                                     : (struct frame){frame.x, y, frame.w, frame.y + frame.h - y};
}

static void draw_edge(struct picture *picture, struct frame frame)
{
    const struct point corners[] = {{frame.x, frame.y},
                                    {frame.x + frame.w, frame.y},
                                    {frame.x + frame.w, frame.y + frame.h},
                                    {frame.x, frame.y + frame.h}};
    picture_polygon(picture, corners, COUNT_OF(corners),
                    (struct style){.stroke = INK, .width = 1.4});
}

static void draw_packing(struct picture *picture, const struct solution *solution, int64_t bound,
                         struct layout layout)
{
    const struct instance *instance = &solution->instance;
    const double bound_y = problem_has_open_height(instance->problem)
                               ? (double)(solution->value - bound) * layout.scale
                               : -1;
    for (int64_t bin = 0; bin < layout.bins; bin++)
        picture_rectangle(picture, bin_frame(&layout, bin),
                          (struct style){.fill = CONTAINER_FILL, .role = "container"});
    for (size_t i = 0; i < solution->packing.count; i++) {
        const struct placement *at = &solution->packing.placements[i];
        const struct region box = {.x = at->x,
                                   .y = at->y,
                                   .w = placed_width(instance, at),
                                   .h = placed_height(instance, at)};
        const struct frame frame = frame_in(&layout, at->bin, box);
        draw_item_outline(picture, solution, i, frame, item_fill(at->item));
        draw_item_label(picture, solution, i, clear_of(frame, bound_y));
    }
    for (int64_t bin = 0; bin < layout.bins; bin++)
        draw_edge(picture, bin_frame(&layout, bin));
    for (size_t i = 0; i < solution->structure.count; i++)
        draw_region(picture, &layout, solution->structure.at[i]);
    if (problem_has_open_height(instance->problem))
        draw_strip_marks(picture, solution, bound, &layout);
    draw_key(picture, &solution->structure, (double)layout.rows * (layout.bin_h + GAP));
}

/* Returns the height that it takes. */
static double draw_caption(struct picture *picture, const struct solution *solution,
                           const char *title)
{
    const struct lettering bold = {.size = 16, .bold = true, .room = 1.5 * PICTURE_SIDE};
    if (title != NULL) {
        picture_text(picture, (struct point){0, 14}, bold, title);
        return title[0] != '\0' ? CAPTION_HEIGHT - 20 : 0;
    }
    struct text heading = {0};
    text_format(&heading, "%s/%s by %s", solution->alias.suite, solution->alias.name,
                solution->method);
    picture_text(picture, (struct point){0, 14}, bold, text_string(&heading));
    picture_text(picture, (struct point){0, 34}, (struct lettering){.size = LETTER_SIZE},
                 describe(solution).text);
    picture->failed |= heading.failed;
    text_free(&heading);
    return CAPTION_HEIGHT;
}

bool solution_bound(struct db *db, const struct solution *solution, int64_t *bound,
                    struct error *error)
{
    struct table table;
    const bool ok = db_query(db, sql_report_bound,
                             ARGUMENTS({":instance", cell_integer(solution->alias.instance_id)}),
                             &table, error);
    *bound = ok && table_rows(&table) > 0 ? table_row(&table, 0)->integer : -1;
    table_free(&table);
    return ok;
}

void draw(struct picture *picture, const struct solution *solution, int64_t bound,
          const char *title)
{
    const struct point origin = picture->origin;
    picture->origin.y += draw_caption(picture, solution, title);
    if (problem_has_container(solution->instance.problem))
        draw_packing(picture, solution, bound, lay_out(solution));
    else
        draw_selection(picture, solution, selection_frame(&solution->instance));
    picture->origin = origin;
}

void draw_repacked(struct picture *picture, const struct solution *before,
                   const struct solution *after, int64_t bound, const char *title)
{
    const struct point origin = picture->origin;
    const bool has_risen =
        problem_has_open_height(after->instance.problem) && after->value > before->value;
    const struct layout shared = lay_out(has_risen ? after : before);
    const struct solution *const sides[] = {before, after};
    double caption_height = 0;
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        struct layout layout = shared;
        if (problem_has_open_height(after->instance.problem))
            layout.bin_h = (double)sides[i]->value * layout.scale;
        if (i == 0 || title == NULL)
            caption_height = draw_caption(picture, sides[i], title);
        picture->origin.y += caption_height + shared.bin_h - layout.bin_h;
        draw_packing(picture, sides[i], bound, layout);
        picture->origin = (struct point){picture->most.x + 3 * GAP, origin.y};
    }
    picture->origin = origin;
}
