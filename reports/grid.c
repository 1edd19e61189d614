#include "reports/grid.h"

#include "core/integers.h"
#include "core/quote.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

static const char *markdown_escape(uint32_t character)
{
    static const char *const escapes[128] = {
        ['|'] = "\\|", ['\\'] = "\\\\", ['*'] = "\\*",  ['_'] = "\\_",
        ['`'] = "\\`", ['['] = "\\[",   [']'] = "\\]",  ['~'] = "\\~",
        ['$'] = "\\$", ['<'] = "&lt;",  ['>'] = "&gt;", ['&'] = "&amp;"};
    return character < COUNT_OF(escapes) ? escapes[character] : NULL;
}

static const struct style {
    const char *nothing, *infinity;
    escape_rule *rule;
    const char *bold, *bold_end;
    const char *signs[SIGN_COUNT];
} styles[] = {
    [FORMAT_TABLE] = {"-", "inf", NULL, "\x1b[1m", "\x1b[m", {" ", "*", "+", "!"}},
    [FORMAT_MARKDOWN] = {"", "inf", markdown_escape, "**", "**", {"", "\\*", "°", "†"}},
    [FORMAT_LATEX] = {"--",
                      "$\\infty$",
                      latex_escape,
                      "\\textbf{",
                      "}",
                      {"", "$^{*}$", "$^{\\circ}$", "$^{\\dagger}$"}},
};

size_t character_width(uint32_t character)
{
    if (character < 128)
        return 1;
    /* wcwidth knows wide and combining characters only in a UTF-8 locale. */
    static locale_t utf8;
    if (utf8 == NULL)
        utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    const locale_t usual = uselocale(utf8);
    const int places = wcwidth((wchar_t)character);
    uselocale(usual);
    return places >= 0 ? (size_t)places : 1;
}

void grid_start(struct grid *grid, size_t columns, struct rendering rendering)
{
    *grid = (struct grid){.rendering = rendering, .column_count = columns};
    grid->columns = arena_array(&grid->arena, columns, sizeof *grid->columns);
    grid->failed = grid->columns == NULL;
}

void grid_free(struct grid *grid)
{
    free(grid->cells);
    arena_free(&grid->arena);
    text_free(&grid->scratch);
}

/* Keeps and measures what has been put into the scratch text, and clears that. */
static struct spelled keep(struct grid *grid)
{
    const char *start = text_string(&grid->scratch);
    const char *end = start + grid->scratch.length;
    struct spelled kept = {arena_text(&grid->arena, start, grid->scratch.length), 0};
    grid->scratch.length = 0;
    grid->failed |= kept.text == NULL || grid->scratch.failed;
    for (const char *at = start; at < end;)
        kept.width += character_width(utf8_next(&at, end));
    return grid->failed ? (struct spelled){"", 0} : kept;
}

struct spelled grid_spell(struct grid *grid, const char *text)
{
    quote_visible(&grid->scratch, text, styles[grid->rendering.format].rule);
    return keep(grid);
}

void grid_add(struct grid *grid, struct spelled cell)
{
    struct spelled *cells =
        grid->failed ? NULL
                     : array_grow(grid->cells, &grid->capacity, grid->count + 1, sizeof cell);
    grid->failed = cells == NULL;
    if (grid->failed)
        return;
    struct grid_column *column = &grid->columns[grid->count % grid->column_count];
    column->width = cell.width > column->width ? cell.width : column->width;
    grid->cells = cells;
    cells[grid->count++] = cell;
}

void grid_add_text(struct grid *grid, const char *text)
{
    grid_add(grid, grid_spell(grid, text));
}

void grid_add_figure(struct grid *grid, const char *figure, struct emphasis emphasis)
{
    if (grid->failed)
        return;
    const enum table_format format = grid->rendering.format;
    const struct style *style = &styles[format];
    const bool is_bold = emphasis.is_bold && (format != FORMAT_TABLE || grid->rendering.has_bold);
    const char *sign = style->signs[emphasis.sign];
    text_put(&grid->scratch, is_bold ? style->bold : "");
    text_put(&grid->scratch, figure);
    text_put(&grid->scratch, is_bold ? style->bold_end : "");
    if (emphasis.sign != SIGN_NONE && format == FORMAT_LATEX)
        text_format(&grid->scratch, "\\rlap{%s}", sign);
    else if (emphasis.sign != SIGN_NONE ||
             grid->columns[grid->count % grid->column_count].has_signs)
        text_put(&grid->scratch, sign);
    struct spelled cell = keep(grid);
    if (is_bold && format == FORMAT_TABLE && !grid->failed)
        cell.width -= strlen(style->bold) + strlen(style->bold_end);
    grid_add(grid, cell);
}

void grid_add_nothing(struct grid *grid)
{
    grid_add_figure(grid, styles[grid->rendering.format].nothing, (struct emphasis){0});
}

void grid_add_infinity(struct grid *grid, bool is_negative)
{
    text_put(&grid->scratch, is_negative ? "-" : "");
    grid_add_figure(grid, styles[grid->rendering.format].infinity, (struct emphasis){0});
}

const char *grid_sign(const struct grid *grid, enum sign sign)
{
    return styles[grid->rendering.format].signs[sign];
}

size_t grid_rows(const struct grid *grid)
{
    return grid->count / grid->column_count;
}

struct spelled grid_cell(const struct grid *grid, size_t row, size_t column)
{
    return grid->cells[row * grid->column_count + column];
}

size_t grid_span_end(const struct grid *grid, size_t column)
{
    const char *heading = grid->columns[column].heading.text;
    do
        column++;
    while (heading != NULL && column < grid->column_count &&
           grid->columns[column].heading.text == heading);
    return column;
}
