#include "reports/picture/svg.h"

#include "core/quote.h"

static void put_title(const char *title, struct text *out)
{
    text_put(out, "<title>");
    quote_xml(out, title);
    text_put(out, "</title>");
}

static void put_geometry(const struct mark *mark, struct text *out)
{
    if (mark->kind == MARK_RECTANGLE) {
        text_format(out, " x=\"%.3f\" y=\"%.3f\" width=\"%.3f\" height=\"%.3f\"", mark->frame.x,
                    mark->frame.y, mark->frame.w, mark->frame.h);
        return;
    }
    text_put(out, " d=\"M");
    for (size_t i = 0; i < mark->point_count; i++)
        text_format(out, "%s%.1f %.1f", i > 0 ? " " : "", mark->points[i].x, mark->points[i].y);
    text_put(out, mark->kind == MARK_POLYGON ? "z\"" : "\"");
}

static void put_shape(const struct mark *mark, struct text *out)
{
    const char *element = mark->kind == MARK_RECTANGLE ? "rect" : "path";
    const struct style style = mark->style;
    text_format(out, "<%s", element);
    if (style.role != NULL)
        text_format(out, " class=\"%s\"", style.role);
    put_geometry(mark, out);
    text_format(out, " fill=\"%s\"", style.fill != NULL ? style.fill : "none");
    if (style.stroke != NULL)
        text_format(out, " stroke=\"%s\" stroke-width=\"%.2g\"", style.stroke, style.width);
    for (size_t i = 0; style.dashes != NULL && style.dashes[i] > 0; i++)
        text_format(out, "%s%g%s", i == 0 ? " stroke-dasharray=\"" : " ", style.dashes[i],
                    style.dashes[i + 1] > 0 ? "" : "\"");
    if (style.tip == NULL) {
        text_put(out, "/>\n");
        return;
    }
    text_put(out, ">");
    put_title(style.tip, out);
    text_format(out, "</%s>\n", element);
}

static void put_text(const struct mark *mark, struct text *out)
{
    static const char *const anchors[] = {"", " text-anchor=\"middle\"", " text-anchor=\"end\""};
    const struct lettering lettering = mark->lettering;
    if (lettering.upward)
        text_format(out, "<text transform=\"translate(%.1f %.1f) rotate(-90)\"", mark->frame.x,
                    mark->frame.y);
    else
        text_format(out, "<text x=\"%.1f\" y=\"%.1f\"", mark->frame.x, mark->frame.y);
    text_format(out, " font-size=\"%.3g\" fill=\"%s\"%s%s>", lettering.size, lettering.colour,
                anchors[lettering.anchor], lettering.bold ? " font-weight=\"bold\"" : "");
    quote_xml(out, mark->text);
    text_put(out, "</text>\n");
}

void svg_write(const struct picture *picture, struct text *out)
{
    const struct frame page = picture_page(picture);
    text_format(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
                "viewBox=\"%.0f %.0f %.0f %.0f\" role=\"img\" stroke-linejoin=\"round\" "
                "font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\">\n",
                page.w, page.h, page.x, page.y, page.w, page.h);
    if (picture->title != NULL)
        put_title(picture->title, out);
    text_format(out, "<path class=\"paper\" d=\"M%.0f %.0fh%.0fv%.0fh-%.0fz\" fill=\"#ffffff\"/>\n",
                page.x, page.y, page.w, page.h, page.w);
    for (size_t i = 0; i < picture->count; i++) {
        if (picture->marks[i].kind == MARK_TEXT)
            put_text(&picture->marks[i], out);
        else if (picture->marks[i].kind != MARK_PAGE_BREAK)
            put_shape(&picture->marks[i], out);
    }
    text_put(out, "</svg>\n");
    out->failed |= picture->failed;
}
