#include "reports/picture/tikz.h"

#include "core/integers.h"
#include "core/quote.h"

#include <math.h>
#include <string.h>

/* In points: the text of the class article, less room for a caption. */
static const double MOST_WIDTH = 340;
static const double MOST_HEIGHT = 500;

enum {
    MOST_MARKS = 10000 /* about what pdflatex's usual memory holds */
};

/* pdfLaTeX stops at a character that is not set up, so there it prints the two halves of the code
 * above each other, in the room of one letter. The other engines take any character. */
static const char CHARACTER_MACRO[] =
    "\\def\\packdbchar#1#2#3{\\ifdefined\\Umathcode#1\\else\n"
    "  \\ifcsname u8:\\detokenize{#1}\\endcsname#1\\else\n"
    "  \\scalebox{0.45}{\\vbox{\\hbox{#2\\,}\\kern-3pt\\hbox{#3\\,}}}\\fi\\fi}\n"
    "\\def\\packdbcork#1{\\ifdefined\\Umathcode#1\\else{\\fontencoding{T1}\\selectfont#1}\\fi}\n";

/* Set up in LaTeX, but an error in its default encoding OT1. */
static bool needs_cork(uint32_t character)
{
    static const uint32_t characters[] = {0xab,   0xbb,   0xd0,   0xde,  0xf0,  0xfe,  0x104,
                                          0x105,  0x110,  0x111,  0x118, 0x119, 0x12e, 0x12f,
                                          0x14a,  0x14b,  0x172,  0x173, 0x1ea, 0x1eb, 0x2db,
                                          0x201a, 0x201e, 0x2039, 0x203a};
    for (size_t i = 0; i < COUNT_OF(characters); i++)
        if (characters[i] == character)
            return true;
    return false;
}

static const char *command_for(uint32_t character)
{
    switch (character) {
    case 0xd7:
        return "$\\times$";
    case 0x2026:
        return "\\dots{}";
    case '"': /* babel may make it active */
        return "{\\ttfamily\\char34}";
    case '-': /* these three would join their neighbours in ligatures */
        return "-{}";
    case '`':
        return "{}`{}";
    case '\'':
        return "'{}";
    default:
        return latex_escape(character);
    }
}

static void put_characters(const char *text, struct text *out)
{
    const char *end = text + strlen(text);
    while (text < end) {
        const char *start = text;
        const uint32_t character = utf8_next(&text, end);
        const int length = (int)(text - start);
        if (command_for(character) != NULL)
            text_put(out, command_for(character));
        else if (character < 0x80)
            text_add(out, start, 1);
        else if (needs_cork(character))
            text_format(out, "\\packdbcork{%.*s}", length, start);
        else
            text_format(out, "\\packdbchar{%.*s}{%02X}{%02X}", length, start, character >> 8,
                        character & 0xff);
    }
}

/* Positions are written in points, as TeX's numbers end at 16384. */
struct writer {
    struct frame page;
    double scale;
    struct text *out;
};

static void put_point(const struct writer *writer, double x, double y)
{
    text_format(writer->out, "(%.2f,%.2f)", (x - writer->page.x) * writer->scale,
                (writer->page.y + writer->page.h - y) * writer->scale);
}

static void put_colour(const char *key, const char *colour, struct text *out)
{
    if (colour != NULL)
        text_format(out, "%s={rgb,255:red,%d;green,%d;blue,%d},", key, colour_channel(colour, 0),
                    colour_channel(colour, 1), colour_channel(colour, 2));
}

static void put_shape(const struct writer *writer, const struct mark *mark)
{
    struct text *out = writer->out;
    const struct style style = mark->style;
    text_put(out, "\\path[");
    put_colour("fill", style.fill, out);
    put_colour("draw", style.stroke, out);
    text_format(out, "line width=%.2fpt", style.width * writer->scale);
    for (size_t i = 0; style.dashes != NULL && style.dashes[i] > 0; i++)
        text_format(out, "%s%s %.2fpt", i == 0 ? ",dash pattern=" : " ", i % 2 == 0 ? "on" : "off",
                    style.dashes[i] * writer->scale);
    text_put(out, "] ");
    if (mark->kind == MARK_RECTANGLE) {
        put_point(writer, mark->frame.x, mark->frame.y + mark->frame.h);
        text_put(out, " rectangle ");
        put_point(writer, mark->frame.x + mark->frame.w, mark->frame.y);
    }
    for (size_t i = 0; i < mark->point_count; i++) {
        if (i > 0)
            text_put(out, i % 6 == 0 ? "\n  --" : "--");
        put_point(writer, mark->points[i].x, mark->points[i].y);
    }
    text_put(out, mark->kind == MARK_POLYGON ? "--cycle;\n" : ";\n");
}

static void put_text(const struct writer *writer, const struct mark *mark)
{
    static const char *const anchors[] = {"base west", "base", "base east"};
    struct text *out = writer->out;
    const struct lettering lettering = mark->lettering;
    text_put(out, "\\node[");
    put_colour("text", strcmp(lettering.colour, INK) != 0 ? lettering.colour : NULL, out);
    text_format(out, "anchor=%s,scale=%.3f%s] at ", anchors[lettering.anchor],
                fmax(0.01, lettering.size * writer->scale / 10),
                lettering.upward ? ",rotate=90" : "");
    put_point(writer, mark->frame.x, mark->frame.y);
    text_put(out, lettering.bold ? " {\\bfseries " : " {");
    put_characters(mark->text, out);
    text_put(out, "};\n");
}

/* The first text with a character from the blocks of other scripts than the Latin, or NULL. */
static const char *find_other_script(const struct picture *picture)
{
    for (size_t i = 0; i < picture->count; i++) {
        const char *text = picture->marks[i].kind == MARK_TEXT ? picture->marks[i].text : "";
        for (const char *at = text, *end = text + strlen(text); at < end;) {
            const uint32_t character = utf8_next(&at, end);
            if ((character >= 0x250 && character < 0x2000) || character >= 0x2190)
                return text;
        }
    }
    return NULL;
}

void tikz_write(const struct picture *picture, struct text *out, struct phrase *caveat)
{
    const struct frame page = picture_page(picture);
    const struct writer writer = {
        page, fmin(POINTS_PER_PIXEL, fmin(MOST_WIDTH / page.w, MOST_HEIGHT / page.h)), out};
    text_format(out,
                "%% Needs \\usepackage{tikz}.\n\\begin{tikzpicture}[x=1pt,y=1pt,line join=round,"
                "inner sep=0pt,outer sep=0pt,\n  font=\\fontsize{10}{12}\\selectfont]\n%s",
                CHARACTER_MACRO);
    for (size_t i = 0; i < picture->count; i++) {
        if (picture->marks[i].kind == MARK_TEXT)
            put_text(&writer, &picture->marks[i]);
        else if (picture->marks[i].kind != MARK_PAGE_BREAK)
            put_shape(&writer, &picture->marks[i]);
    }
    text_put(out, "\\end{tikzpicture}%\n");
    const char *foreign = find_other_script(picture);
    if (picture->count > MOST_MARKS)
        phrase_add(caveat, "%zu marks may exhaust TeX's memory; a .pdf has no such limit",
                   picture->count);
    else if (foreign != NULL)
        phrase_add(caveat,
                   "for \"%.100s\" the document needs a font with that script; pdflatex without "
                   "one prints the characters' codes",
                   foreign);
    else if (writer.scale < POINTS_PER_PIXEL / 2)
        phrase_add(caveat, "it is shrunk to %.0f%% to fit a page; a .pdf has the full size",
                   100 * writer.scale / POINTS_PER_PIXEL);
}
