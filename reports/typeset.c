#include "reports/typeset.h"

#include "core/integers.h"
#include "reports/terminal.h"

enum {
    ROWS_ON_A_PAGE = 50
};

static void put_row(const struct grid *grid, size_t row, struct text *out)
{
    const bool is_latex = grid->rendering.format == FORMAT_LATEX;
    text_put(out, is_latex ? "" : "| ");
    for (size_t column = 0; column < grid->column_count; column++) {
        const struct spelled cell = grid_cell(grid, row, column);
        const int padding = (int)(grid->columns[column].width - cell.width);
        const bool is_text = grid->columns[column].is_text;
        text_format(out, "%*s%s%*s", is_text ? 0 : padding, "", cell.text, is_text ? padding : 0,
                    "");
        if (column + 1 < grid->column_count)
            text_put(out, is_latex ? " & " : " | ");
    }
    text_put(out, is_latex ? " \\\\\n" : " |\n");
}

/* Markdown has one row of names, so each takes its heading in. */
static void merge_headings(struct grid *grid)
{
    for (size_t i = 0; i < grid->column_count; i++) {
        struct grid_column *column = &grid->columns[i];
        struct spelled *name = &grid->cells[i];
        if (column->heading.text == NULL)
            continue;
        const bool has_detail = column->detail.width > 0;
        struct text merged = {0};
        text_format(&merged, "%s%s%s%s %s", column->heading.text, has_detail ? " (" : "",
                    column->detail.text, has_detail ? ")" : "", name->text);
        const char *kept = arena_text(&grid->arena, text_string(&merged), merged.length);
        grid->failed |= merged.failed || kept == NULL;
        text_free(&merged);
        name->text = kept != NULL ? kept : "";
        name->width += column->heading.width + 1 + (has_detail ? column->detail.width + 3 : 0);
        column->width = name->width > column->width ? name->width : column->width;
    }
}

static void put_markdown(struct grid *grid, struct text *out)
{
    merge_headings(grid);
    put_row(grid, 0, out);
    for (size_t column = 0; column < grid->column_count; column++) {
        text_put(out, "|");
        for (size_t place = 0; place <= grid->columns[column].width; place++)
            text_put(out, "-");
        text_put(out, grid->columns[column].is_text ? "-" : ":");
    }
    text_put(out, "|\n");
    for (size_t row = 1; row < grid_rows(grid); row++)
        put_row(grid, row, out);
    for (enum sign sign = 0; sign < SIGN_COUNT; sign++)
        if (grid->legend[sign] != NULL)
            text_format(out, "\n%s %s\n", grid_sign(grid, sign), grid->legend[sign]);
}

static void put_latex_headings(const struct grid *grid, bool of_details, struct text *out)
{
    bool has_any = false;
    for (size_t i = 0; i < grid->column_count; i++)
        has_any |= (of_details ? grid->columns[i].detail : grid->columns[i].heading).width > 0;
    for (size_t i = 0; has_any && i < grid->column_count; i = grid_span_end(grid, i)) {
        const struct grid_column *column = &grid->columns[i];
        const size_t end = grid_span_end(grid, i);
        const struct spelled line = of_details ? column->detail : column->heading;
        if (column->heading.text != NULL)
            text_format(out, "\\multicolumn{%zu}{c}{%s%s}", end - i,
                        of_details && line.width > 0 ? "\\footnotesize " : "", line.text);
        text_put(out, end < grid->column_count ? " & " : " \\\\\n");
    }
}

static void put_latex(const struct grid *grid, bool is_long, struct text *out)
{
    const char *environment = is_long ? "longtable" : "tabular";
    text_format(out, "\\begin{%s}{", environment);
    for (size_t column = 0; column < grid->column_count; column++)
        text_put(out, grid->columns[column].is_text ? "l" : "r");
    text_put(out, "}\n\\toprule\n");
    put_latex_headings(grid, false, out);
    put_latex_headings(grid, true, out);
    for (size_t i = 0; i < grid->column_count; i = grid_span_end(grid, i))
        if (grid->columns[i].heading.text != NULL)
            text_format(out, "\\cmidrule(lr){%zu-%zu}\n", i + 1, grid_span_end(grid, i));
    put_row(grid, 0, out);
    text_put(out, is_long ? "\\midrule\n\\endhead\n" : "\\midrule\n");
    for (size_t row = 1; row < grid_rows(grid); row++) {
        text_put(out, row == grid->first_total ? "\\midrule\n" : "");
        put_row(grid, row, out);
    }
    text_put(out, "\\bottomrule\n");
    for (enum sign sign = 0; sign < SIGN_COUNT; sign++)
        if (grid->legend[sign] != NULL)
            text_format(out, "\\multicolumn{%zu}{l}{\\rlap{\\footnotesize %s %s}} \\\\\n",
                        grid->column_count, grid_sign(grid, sign), grid->legend[sign]);
    text_format(out, "\\end{%s}\n", environment);
}

/* Generously, and at least that of A4. TeX takes no length above 575 cm. */
static int64_t paper_width_mm(const struct grid *grid)
{
    int64_t width = 30;
    for (size_t i = 0; i < grid->column_count; i = grid_span_end(grid, i)) {
        const struct grid_column *first = &grid->columns[i];
        int64_t span = 0;
        for (size_t column = i; column < grid_span_end(grid, i); column++)
            span += 5 + 2 * (first->is_text ? (int64_t)first->width + 2 : 7);
        width +=
            max64(span, 5 + 2 * max64((int64_t)first->heading.width, (int64_t)first->detail.width));
    }
    return min64(max64(width, 210), 5000);
}

/* LaTeX makes \@nodocument \relax when a document begins. */
static void put_latex_document(const struct grid *grid, struct text *out)
{
    const bool is_long = grid_rows(grid) > ROWS_ON_A_PAGE;
    const char *packages = is_long ? "booktabs,longtable" : "booktabs";
    text_format(
        out,
        "%% Compile this file by itself, or \\input it after \\usepackage{%s}.\n"
        "\\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\\let\\packdbend\\relax\\else\n"
        "  \\documentclass{article}\\usepackage{%s}\n"
        "  \\usepackage[papersize={%dmm,297mm},margin=15mm]{geometry}\\pagestyle{empty}\n"
        "  \\def\\packdbend{\\end{document}}\\begin{document}\\centering\n"
        "\\fi\n",
        packages, packages, (int)paper_width_mm(grid));
    put_latex(grid, is_long, out);
    text_put(out, "\\packdbend\n");
}

static void finish(struct grid *grid, bool is_whole, struct text *out)
{
    const enum table_format format = grid->rendering.format;
    if (grid->failed)
        out->failed = true;
    else if (format == FORMAT_TABLE)
        terminal_put(grid, out);
    else if (format == FORMAT_MARKDOWN)
        put_markdown(grid, out);
    else if (is_whole)
        put_latex_document(grid, out);
    else
        put_latex(grid, false, out);
    out->failed |= grid->failed;
    grid_free(grid);
}

void typeset(struct grid *grid, struct text *out)
{
    finish(grid, false, out);
}

void typeset_whole(struct grid *grid, struct text *out)
{
    finish(grid, true, out);
}
