#include "reports/render_page.h"

#include "core/decimal.h"
#include "reports/typeset.h"

#include <math.h>
#include <string.h>

static bool is_rounded(const char *name)
{
    return strstr(name, "ratio") != NULL || ends_with(name, "_s") || ends_with(name, "_share") ||
           strcmp(name, "fill") == 0 || strcmp(name, "seed_spread") == 0;
}

static bool has_more_places(double number, size_t places)
{
    const struct numeral numeral = numeral_of_real(number);
    const char *point = strchr(numeral.text, '.');
    return point != NULL && (strlen(point + 1) > places || strlen(numeral.text) > 17);
}

/* As printed, so that figures which look alike are treated alike. */
static bool is_best(const struct table *table, const size_t *contest_of, size_t index,
                    const char *name)
{
    if (contest_of == NULL || strstr(name, "ratio") == NULL)
        return false;
    const size_t first = contest_of[index / table->columns - 1];
    size_t row = first;
    for (; row < table_rows(table) && contest_of[row] == first; row++) {
        const struct cell other = table_row(table, row)[index % table->columns];
        if (other.type == CELL_REAL &&
            round(other.real * 1e4) < round(table->cells[index].real * 1e4))
            return false;
    }
    return row > first + 1;
}

static struct phrase spell_real(double number, const char *name, struct rendering rendering)
{
    /* No length or profit has more places, so this is such as a mean or a third. */
    const size_t most_places = 12;
    struct phrase figure = {""};
    if (rendering.brief && strcmp(name, "p_value") == 0)
        phrase_add(&figure, "%.3g", number);
    else if (rendering.brief && (is_rounded(name) || has_more_places(number, most_places)))
        phrase_add(&figure, "%.*f", ends_with(name, "_s") ? 6 : 4, number);
    else if (rendering.is_query && rendering.format != FORMAT_TABLE && has_more_places(number, 6) &&
             fabs(number) < 1e15)
        phrase_add(&figure, fabs(number) < 0.01 ? "%.3g" : "%.4f", number);
    else
        phrase_add(&figure, "%s",
                   (rendering.is_query ? numeral_of_real : numeral_of_plain_real)(number).text);
    return figure;
}

static void add_cell(struct grid *grid, const struct table *table, size_t index)
{
    const struct rendering rendering = grid->rendering;
    const struct cell cell = table->cells[index];
    const char *name = table_header(table)[index % table->columns].text;
    const bool is_upright = rendering.upright;
    struct phrase start = {""};
    if (cell.type == CELL_NULL && is_upright) {
        grid_add(grid, (struct spelled){NULL, 0});
    } else if (cell.type == CELL_NULL) {
        grid_add_nothing(grid);
    } else if (cell.type == CELL_INTEGER) {
        grid_add_figure(grid, numeral_of(cell.integer, 0).text, (struct emphasis){0});
    } else if (cell.type == CELL_REAL && isinf(cell.real)) {
        grid_add_infinity(grid, cell.real < 0);
    } else if (cell.type == CELL_REAL) {
        grid_add_figure(
            grid, spell_real(cell.real, name, rendering).text,
            (struct emphasis){.is_bold = is_best(table, rendering.contest_of, index, name)});
    } else if (rendering.brief && !is_upright && strcmp(name, "hash") == 0 &&
               strspn(cell.text, "0123456789abcdef") == 64) {
        phrase_add(&start, "%.12s", cell.text);
        grid_add_text(grid, start.text);
    } else {
        grid_add_text(grid, cell.text);
    }
}

/* Reports word some counts, as in "14 of 18"; those still line up as figures. */
static bool is_count(const char *name)
{
    return strcmp(name, "optimal") == 0 || strcmp(name, "size") == 0;
}

void render_page(const struct table *table, struct rendering rendering, struct text *out)
{
    if (table->columns == 0)
        return;
    struct grid grid;
    rendering.upright &= rendering.format == FORMAT_TABLE;
    grid_start(&grid, table->columns, rendering);
    for (size_t index = 0; index < table->count && !grid.failed; index++) {
        const size_t column = index % table->columns;
        add_cell(&grid, table, index);
        grid.columns[column].is_text |=
            index >= table->columns && table->cells[index].type == CELL_TEXT &&
            !(rendering.brief && is_count(table_header(table)[column].text));
    }
    typeset(&grid, out);
}
