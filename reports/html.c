#include "reports/html.h"

#include "core/quote.h"
#include "reports/draw.h"
#include "reports/picture/svg.h"
#include "reports/plot.h"
#include "reports/render.h"
#include "sql/sql.h"

#include <inttypes.h>
#include <string.h>

#define EMBED(name, path)                                                                          \
    __asm__(".pushsection .rodata\n" #name ":\n.incbin \"" path "\"\n.byte 0\n.popsection");       \
    extern const char(name)[]

EMBED(page_markup, "reports/page/body.html");
EMBED(page_style, "reports/page/style.css");
EMBED(page_script, "reports/page/script.js");

enum {
    MOST_PICTURE_BYTES = 6300000 /* before the escapes of put_data, which add a tenth */
};

/* In JSON, "<" occurs only within strings. Spelled otherwise, it can neither close the element nor
 * open a comment. */
static void put_data(const char *name, const char *json, struct text *out)
{
    text_format(out, "<script type=\"application/json\" id=\"%s-data\">", name);
    for (size_t length; *json != '\0'; json += length + (json[length] == '<')) {
        length = strcspn(json, "<");
        text_add(out, json, length);
        text_put(out, json[length] == '<' ? "\\u003c" : "");
    }
    text_put(out, "</script>\n");
}

static void put_text_as_data(const char *name, struct text *json, struct text *out)
{
    put_data(name, text_string(json), out);
    out->failed |= json->failed;
    text_free(json);
}

static bool put_tables(struct db *db, const struct scope *scope, struct text *out,
                       struct error *error)
{
    struct table ratios = {0};
    struct table parts = {0};
    struct text json = {0};
    const bool ok =
        report_run(db, report_named(reports, "ratios"), scope, &ratios, error) &&
        report_run(db, &(struct report){.sql = sql_report_page_runs}, scope, &parts, error);
    if (ok) {
        render(&ratios, (struct rendering){.format = FORMAT_JSON}, &json);
        put_text_as_data("ratios", &json, out);
    }
    for (size_t i = 0; ok && i < parts.columns; i++)
        put_data(table_header(&parts)[i].text, table_row(&parts, 0)[i].text, out);
    table_free(&ratios);
    table_free(&parts);
    return ok;
}

static void put_colours(const struct palette *palette, struct text *out)
{
    struct text json = {0};
    text_put(&json, "[");
    for (size_t i = 0; i < table_rows(&palette->places); i++) {
        const char *algorithm = table_row(&palette->places, i)->text;
        text_put(&json, i > 0 ? ",[" : "[");
        quote_json(&json, algorithm);
        text_format(&json, ",\"%s\"]", palette_look(palette, algorithm).colour);
    }
    text_put(&json, "]");
    put_text_as_data("colours", &json, out);
}

static void put_panels(const struct plot *plot, const struct table *data,
                       const struct palette *palette, struct text *out)
{
    for (struct panel panel = {0}; plot_next_panel(data, &panel);) {
        struct picture picture = {.title = plot->title};
        struct phrase title = {""};
        phrase_add(&title, "%s (%s)", plot->title, panel.problem);
        plot_draw(&picture, plot, panel, palette, title.text);
        text_format(out, "<div class=\"card\" data-problem=\"%s\">", panel.problem);
        svg_write(&picture, out);
        text_put(out, "</div>\n");
        picture_free(&picture);
    }
}

static bool put_plots(struct db *db, struct scope scope, struct text *out, struct error *error)
{
    struct palette palette;
    bool ok = palette_load(db, &palette, error);
    if (ok)
        put_colours(&palette, out);
    text_put(out, "<template id=\"plots-data\">");
    for (const struct plot *plot = plots; ok && plot->title != NULL; plot++) {
        struct table data;
        scope.plot = plot->report.name;
        ok = report_run(db, &plot->report, &scope, &data, error);
        if (ok)
            put_panels(plot, &data, &palette, out);
        table_free(&data);
    }
    text_put(out, "</template>\n");
    palette_free(&palette);
    return ok;
}

static bool put_pictures(struct db *db, const struct scope *scope, struct text *out,
                         struct error *error)
{
    struct table runs;
    struct text json = {0};
    bool ok =
        report_run(db, &(struct report){.sql = sql_report_page_pictures}, scope, &runs, error);
    text_put(&json, "{");
    for (size_t i = 0; ok && i < table_rows(&runs) && json.length < MOST_PICTURE_BYTES; i++) {
        struct solution solution;
        struct picture picture = {0};
        struct text svg = {0};
        int64_t bound = 0;
        ok = db_solution_load(db, table_row(&runs, i)->integer, &solution, error) &&
             solution_bound(db, &solution, &bound, error);
        if (ok)
            draw(&picture, &solution, bound, "");
        picture.title = "The packing";
        svg_write(&picture, &svg);
        text_format(&json, "%s\"%" PRId64 "\":", i > 0 ? "," : "", solution.run_id);
        quote_json(&json, text_string(&svg));
        json.failed |= svg.failed;
        text_free(&svg);
        picture_free(&picture);
        solution_free(&solution);
    }
    text_put(&json, "}");
    put_text_as_data("pictures", &json, out);
    table_free(&runs);
    return ok;
}

bool html_write(struct db *db, const struct scope *scope, struct text *out, struct error *error)
{
    text_put(out, "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta "
                  "name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                  "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                  "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n<title>packdb: ");
    quote_xml(out, scope->experiment != NULL ? scope->experiment : "all experiments");
    text_format(out, "</title>\n<style>\n%s</style>\n%s", page_style, page_markup);
    const bool ok = put_tables(db, scope, out, error) && put_plots(db, *scope, out, error) &&
                    put_pictures(db, scope, out, error);
    text_format(out, "<script>\n%s</script>\n</html>\n", page_script);
    return ok;
}
