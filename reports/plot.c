#include "reports/plot.h"

#include "core/integers.h"
#include "reports/axis.h"
#include "sql/sql.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SCOPED(name, sql)                                                                          \
    {                                                                                              \
        name, sql, .has_ratios = true                                                              \
    }

const struct plot plots[] = {
    {SCOPED("quality", sql_report_performance), "Performance profile: quality",
     "factor over the best algorithm's value", "share of instances", true, true},
    {SCOPED("time", sql_report_performance), "Performance profile: time",
     "factor over the fastest algorithm", "share of instances", true, true},
    {SCOPED("size", sql_report_size), "Ratio against size", "items", "mean ratio to the bound",
     false, false},
    {SCOPED("convergence", sql_report_convergence), "Convergence", "CPU seconds",
     "mean ratio to the bound", true, false},
    {.title = NULL},
};

/* In pixels. */
static const struct frame FIELD = {66, 8, 410, 250};
static const double TITLE_HEIGHT = 26;
static const double LETTER_SIZE = 14;
static const double KEY_TOP = 326;
static const double KEY_LINE = 20;
static const double KEY_SAMPLE = 34;

enum {
    MOST_MARKERS = 60 /* on one line */
};

struct plotter {
    struct picture *picture;
    const struct plot *plot;
    struct panel panel;
    struct axis x, y;
};

static double number_of(struct cell cell)
{
    if (cell.type == CELL_INTEGER)
        return (double)cell.integer;
    return cell.type == CELL_REAL ? cell.real : NAN;
}

/* The first row after `first` that has another text in the column. */
static size_t run_end(const struct table *data, size_t first, size_t column)
{
    size_t end = first;
    while (end < table_rows(data) &&
           strcmp(table_row(data, end)[column].text, table_row(data, first)[column].text) == 0)
        end++;
    return end;
}

bool plot_next_panel(const struct table *data, struct panel *panel)
{
    const size_t first = panel->end;
    if (first >= table_rows(data))
        return false;
    const size_t last = data->columns - 1;
    *panel =
        (struct panel){data, first, run_end(data, first, last), table_row(data, first)[last].text};
    return true;
}

/* Among several problems, a line's name begins with its own. */
static const char *algorithm_of(struct panel panel, size_t row)
{
    const char *name = table_row(panel.data, row)->text;
    const size_t length = strlen(panel.problem);
    const bool is_alone = panel.first == 0 && panel.end == table_rows(panel.data);
    return !is_alone && starts_with(name, panel.problem) && name[length] == ' ' ? name + length + 1
                                                                                : name;
}

/* The axis goes a little past the last number, where a step would else hide in the frame. */
static struct axis axis_of(struct panel panel, size_t column, double least, double most)
{
    for (size_t i = panel.first; i < panel.end; i++) {
        const double number = number_of(table_row(panel.data, i)[column]);
        least = isfinite(number) ? fmin(least, number) : least;
        most = isfinite(number) ? fmax(most, number) : most;
    }
    struct axis axis = axis_over(least, most);
    axis.most = axis.is_log ? axis.most * pow(axis.most / axis.least, 0.04)
                            : axis.most + 0.04 * (axis.most - axis.least);
    return axis;
}

static void draw_axis(const struct plotter *plotter, bool is_x)
{
    struct picture *picture = plotter->picture;
    const struct style pen = {.stroke = INK, .width = 1};
    const struct axis axis = is_x ? plotter->x : plotter->y;
    const struct ticks ticks = axis_ticks(axis);
    const struct point corner = {FIELD.x, FIELD.y + FIELD.h};
    const struct point across = {is_x ? 0 : FIELD.w, is_x ? -FIELD.h : 0};
    const struct lettering number = {.size = LETTER_SIZE - 1,
                                     .anchor = is_x ? ANCHOR_MIDDLE : ANCHOR_END};
    double widest = 0;
    for (size_t i = 0; i < ticks.count; i++) {
        const double pixel = axis_pixel(axis, ticks.at[i]);
        const struct point at = {is_x ? pixel : corner.x, is_x ? corner.y : pixel};
        const struct phrase label = axis_label(axis, ticks.at[i]);
        if (fabs(pixel - axis.from) > 1)
            picture_rule(picture, at, (struct point){at.x + across.x, at.y + across.y},
                         (struct style){.stroke = GRID_INK, .width = 0.8});
        picture_rule(picture, at, (struct point){at.x - (is_x ? 0 : 4), at.y + (is_x ? 4 : 0)},
                     pen);
        picture_text(picture, (struct point){at.x - (is_x ? 0 : 7), at.y + (is_x ? 19 : 4.5)},
                     number, label.text);
        widest = fmax(widest, lettering_width(number, label.text));
    }
    picture_rule(picture, corner,
                 (struct point){is_x ? axis.to : corner.x, is_x ? corner.y : axis.to}, pen);
    struct phrase title = {""};
    phrase_add(&title, "%s%s", is_x ? plotter->plot->x_title : plotter->plot->y_title,
               axis.is_log ? " (log scale)" : "");
    picture_text(picture,
                 is_x ? (struct point){FIELD.x + FIELD.w / 2, corner.y + 40}
                      : (struct point){fmin(20, FIELD.x - widest - 16), FIELD.y + FIELD.h / 2},
                 (struct lettering){.size = LETTER_SIZE, .anchor = ANCHOR_MIDDLE, .upward = !is_x},
                 title.text);
}

static void draw_marker(struct picture *picture, struct point at, struct look look)
{
    struct point corners[12];
    const double radius = 3 + 6.0 / look.corners;
    for (int i = 0; i < look.corners; i++) {
        const double angle = 2 * M_PI * (i + look.turn) / look.corners;
        corners[i] = (struct point){at.x + radius * sin(angle), at.y - radius * cos(angle)};
    }
    picture_polygon(picture, corners, (size_t)look.corners, (struct style){.fill = look.colour});
}

static struct style pen_of(struct look look, const char *role, const char *tip)
{
    return (struct style){
        .stroke = look.colour, .width = 2, .dashes = look.dashes, .role = role, .tip = tip};
}

/* Before its first point, a profile has the share 0 and a search has no ratio at all. So a line of
 * steps rises from the origin, or falls from the top edge. Points within half a pixel of the last
 * are left out, which bounds the size. */
static size_t trace(const struct plotter *plotter, size_t first, size_t end, struct point *points)
{
    const struct plot *plot = plotter->plot;
    size_t count = 0;
    if (plot->is_profile)
        points[count++] = (struct point){plotter->x.from, plotter->y.from};
    for (size_t i = first; i < end; i++) {
        const struct cell *row = table_row(plotter->panel.data, i);
        const struct point at = {axis_pixel(plotter->x, number_of(row[1])),
                                 axis_pixel(plotter->y, number_of(row[2]))};
        const struct point last = count > 0 ? points[count - 1] : (struct point){-1, plotter->y.to};
        if (!isfinite(at.y) || (fabs(at.x - last.x) + fabs(at.y - last.y) < 0.5 && i + 1 < end))
            continue;
        if (plot->has_steps)
            points[count++] = (struct point){at.x, last.y};
        points[count++] = at;
    }
    if (plot->has_steps && count > 0) {
        points[count] = (struct point){plotter->x.to, points[count - 1].y};
        count++;
    }
    return count;
}

static void draw_line(const struct plotter *plotter, size_t first, size_t end, struct look look)
{
    struct point *points = array_new(end - first + 1, 2 * sizeof *points);
    const size_t count = points != NULL ? trace(plotter, first, end, points) : 0;
    plotter->picture->failed |= points == NULL;
    picture_line(plotter->picture, points, count,
                 pen_of(look, "curve", algorithm_of(plotter->panel, first)));
    for (size_t i = 0; !plotter->plot->has_steps && count <= MOST_MARKERS && i < count; i++)
        draw_marker(plotter->picture, points[i], look);
    free(points);
}

/* The key has as many columns as its longest name allows. */
static void draw_lines(const struct plotter *plotter, const struct palette *palette)
{
    const struct panel panel = plotter->panel;
    const struct lettering lettering = {.size = LETTER_SIZE - 1, .room = 2 * FIELD.w};
    double column_width = 0;
    for (size_t first = panel.first; first < panel.end; first = run_end(panel.data, first, 0))
        column_width = fmax(
            column_width, KEY_SAMPLE + 20 + lettering_width(lettering, algorithm_of(panel, first)));
    const size_t columns = (size_t)fmax(1, (FIELD.x + FIELD.w) / column_width);
    const double left =
        fmax(10, fmin(FIELD.x, FIELD.x + FIELD.w + 14 - (double)columns * column_width));
    for (size_t first = panel.first, number = 0; first < panel.end; number++) {
        const size_t end = run_end(panel.data, first, 0);
        const struct look look = palette_look(palette, algorithm_of(panel, first));
        const size_t row = number / columns;
        const struct point at = {left + (double)(number % columns) * column_width,
                                 KEY_TOP + (double)row * KEY_LINE};
        draw_line(plotter, first, end, look);
        picture_rule(plotter->picture, at, (struct point){at.x + KEY_SAMPLE, at.y},
                     pen_of(look, "key", NULL));
        if (!plotter->plot->has_steps)
            draw_marker(plotter->picture, (struct point){at.x + KEY_SAMPLE / 2, at.y}, look);
        picture_text(plotter->picture, (struct point){at.x + KEY_SAMPLE + 6, at.y + 4.5}, lettering,
                     algorithm_of(panel, first));
        first = end;
    }
}

void plot_draw(struct picture *picture, const struct plot *plot, struct panel panel,
               const struct palette *palette, const char *title)
{
    struct plotter plotter = {picture, plot, panel,
                              axis_of(panel, 1, plot->is_profile ? 1 : INFINITY, 0),
                              axis_of(panel, 2, plot->is_profile ? 0 : 1, 1)};
    plotter.x.from = FIELD.x;
    plotter.x.to = FIELD.x + FIELD.w;
    plotter.y.from = FIELD.y + FIELD.h;
    plotter.y.to = FIELD.y;
    const struct point origin = picture->origin;
    picture_text(picture, (struct point){FIELD.x, 16},
                 (struct lettering){.size = 15, .bold = true, .room = 2 * FIELD.w}, title);
    picture->origin.y += title[0] != '\0' ? TITLE_HEIGHT : 0;
    draw_axis(&plotter, true);
    draw_axis(&plotter, false);
    draw_lines(&plotter, palette);
    picture->origin = origin;
}
