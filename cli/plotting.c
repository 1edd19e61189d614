#include "cli/plotting.h"

#include "cli/drawing.h"
#include "cli/reporting.h"
#include "cli/say.h"
#include "reports/plot.h"

static const double PANEL_GAP = 36; /* in pixels */

bool wants_plot(const struct call *call)
{
    static const char *const other_pictures[] = {".eps", ".ps",   ".jpg", ".jpeg", ".gif",
                                                 ".bmp", ".tiff", ".tif", ".webp", ".pgf"};
    if (call_has(call, OPTION_FORMAT))
        return word_index(picture_format_names, call->value[OPTION_FORMAT]) >= 0;
    const char *path = call_text(call, OPTION_OUTPUT, "");
    /* These are refused as pictures, rather than filled with a table. */
    for (size_t i = 0; i < COUNT_OF(other_pictures); i++)
        if (ends_with(path, other_pictures[i]))
            return true;
    return picture_format_of(path) >= 0 && !ends_with(path, ".tex");
}

/* Each problem has a plot of its own. Several stand below each other, under their problems' names.
 */
static void draw_panels(struct picture *picture, const struct plot *plot, const struct table *data,
                        const struct palette *palette, const char *title)
{
    size_t count = 0;
    for (struct panel panel = {0}; plot_next_panel(data, &panel); count++) {
        const bool is_alone = panel.first == 0 && panel.end == table_rows(data);
        struct phrase heading = {""};
        phrase_add(&heading, "%s", title != NULL ? title : plot->title);
        if (title == NULL || !is_alone)
            phrase_add(&heading, heading.text[0] != '\0' ? " (%s)" : "%s", panel.problem);
        plot_draw(picture, plot, panel, palette, heading.text);
        picture->origin.y = picture->most.y + PANEL_GAP;
    }
    if (count > 1)
        say("note: there is a plot for each of %zu problems; --problem P draws one alone", count);
}

/* The last column is for drawing. In the data, the names of the lines tell the problems apart. */
static bool drop_problems(struct db *db, struct table *data, struct error *error)
{
    (void)db;
    (void)error;
    size_t kept = 0;
    for (size_t i = 0; i < data->count; i++)
        if ((i + 1) % data->columns != 0)
            data->cells[kept++] = data->cells[i];
    data->count = kept;
    data->columns--;
    return true;
}

bool print_plot(struct call *call, struct scope *scope, struct error *error)
{
    const char *names[8] = {0};
    for (size_t i = 0; plots[i].title != NULL; i++)
        names[i] = plots[i].report.name;
    int index = 0;
    if (!call_choice(call, OPTION_PLOT, names, &index, error))
        return false;
    const struct plot *plot = &plots[index];
    scope->plot = names[index];
    if (!wants_plot(call) && (call_has(call, OPTION_TITLE) || call_has(call, OPTION_NO_TITLE)))
        return FAIL_USAGE(error, "only a plot has a title: write it to .svg, .pdf, .png or .tikz, "
                                 "or give --format tikz");
    struct report as_data = plot->report;
    as_data.complete = drop_problems;
    if (!wants_plot(call) || call_has(call, OPTION_SQL))
        return print_scoped(call, &as_data, scope, error);
    struct drawing drawing = {0};
    struct table data = {0};
    struct palette palette = {0};
    struct picture picture = {.title = plot->title};
    const bool ok = drawing_options(call, &drawing, error) &&
                    report_run(call->db, &plot->report, scope, &data, error) &&
                    (table_rows(&data) > 0 || FAIL(error, "there are no runs to plot")) &&
                    palette_load(call->db, &palette, error);
    if (ok)
        draw_panels(&picture, plot, &data, &palette, drawing.title);
    palette_free(&palette);
    table_free(&data);
    return output_picture(call, &picture, drawing.format, ok, error);
}
