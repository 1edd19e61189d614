#include "reports/terminal.h"

#include "core/integers.h"

#include <string.h>

enum {
    GAP = 2,
    NARROWEST_TEXT = 24, /* to which a column is wrapped before the table is parted */
    NARROWEST_TERMINAL = 20,
};

/* Some of the grid's columns, in their order. */
struct panel {
    size_t *at;
    size_t count;
};

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static void repeat(struct text *out, const char *mark, size_t count)
{
    while (count-- > 0)
        text_put(out, mark);
}

struct piece {
    const char *start;
    size_t length, width;
};

/* Takes one line's worth from the text, up to a gap between words where there is one. */
static struct piece take(struct spelled *rest, size_t room)
{
    struct piece piece = {rest->text, strlen(rest->text), rest->width};
    if (rest->width > room) {
        const char *end = piece.start + piece.length;
        struct piece whole_words = {0};
        piece.length = piece.width = 0;
        for (const char *at = piece.start; at < end;) {
            const char first = *at;
            const size_t width = piece.width + character_width(utf8_next(&at, end));
            if (first == ' ')
                whole_words = piece;
            if (width > room && piece.length > 0)
                break;
            piece = (struct piece){piece.start, (size_t)(at - piece.start), width};
            if (strchr("_,:/|", first) != NULL)
                whole_words = piece;
        }
        piece = whole_words.length > 0 ? whole_words : piece;
    }
    const size_t taken = piece.length + (piece.start[piece.length] == ' ');
    *rest =
        (struct spelled){rest->text + taken, rest->width - piece.width - (taken - piece.length)};
    return piece;
}

static void end_line(struct text *out)
{
    while (out->length > 0 && !out->failed && out->chars[out->length - 1] == ' ')
        out->length--;
    text_put(out, "\n");
}

static void put_wrapped(struct spelled text, size_t indent, size_t room, struct text *out)
{
    for (bool is_first = true; is_first || text.text[0] != '\0'; is_first = false) {
        const struct piece piece = take(&text, room);
        repeat(out, " ", is_first ? 0 : indent);
        text_add(out, piece.start, piece.length);
        text_put(out, "\n");
    }
}

/* `rest` has room for a cell of each column. */
static void put_row(const struct grid *grid, struct panel panel, size_t row, struct spelled *rest,
                    struct text *out)
{
    for (size_t i = 0; i < panel.count; i++)
        rest[i] = grid_cell(grid, row, panel.at[i]);
    const bool is_exact = grid->rendering.width == 0 && grid->keys == 0;
    for (bool has_more = true; has_more;) {
        has_more = false;
        for (size_t i = 0; i < panel.count; i++) {
            const struct grid_column *column = &grid->columns[panel.at[i]];
            const struct piece piece = take(&rest[i], column->width);
            const size_t padding = larger(column->width, piece.width) - piece.width;
            repeat(out, " ", column->is_text ? 0 : padding);
            text_add(out, piece.start, piece.length);
            if (i + 1 < panel.count)
                repeat(out, " ", GAP + (column->is_text ? padding : 0));
            has_more |= rest[i].text[0] != '\0';
        }
        if (is_exact)
            text_put(out, "\n");
        else
            end_line(out);
    }
}

static size_t width_of(const struct grid *grid, const size_t *columns, size_t count)
{
    size_t width = 0;
    for (size_t i = 0; i < count; i++)
        width += grid->columns[columns[i]].width + (i > 0 ? GAP : 0);
    return width;
}

/* How many of the panel's columns, from that one on, stand under one heading. */
static size_t span_at(const struct grid *grid, struct panel panel, size_t first)
{
    const size_t end = grid_span_end(grid, panel.at[first]);
    size_t count = 1;
    while (first + count < panel.count && panel.at[first + count] < end)
        count++;
    return count;
}

static void put_headings(const struct grid *grid, struct panel panel, bool of_details,
                         struct spelled *rest, struct text *out)
{
    bool has_more = false;
    for (size_t i = 0; i < panel.count; i++) {
        const struct grid_column *column = &grid->columns[panel.at[i]];
        rest[i] = of_details ? column->detail : column->heading;
        rest[i].text = rest[i].text != NULL ? rest[i].text : "";
        has_more |= rest[i].width > 0;
    }
    while (has_more) {
        has_more = false;
        for (size_t i = 0; i < panel.count; i += span_at(grid, panel, i)) {
            const size_t width = width_of(grid, &panel.at[i], span_at(grid, panel, i));
            const struct piece piece = take(&rest[i], width);
            const size_t padding = larger(width, piece.width) - piece.width;
            repeat(out, " ", padding / 2);
            text_add(out, piece.start, piece.length);
            repeat(out, " ", padding - padding / 2 + GAP);
            has_more |= rest[i].text[0] != '\0';
        }
        end_line(out);
    }
}

static void put_panel(struct grid *grid, struct panel panel, struct text *out)
{
    struct spelled *rest = arena_array(&grid->arena, panel.count, sizeof *rest);
    grid->failed |= rest == NULL;
    if (rest == NULL)
        return;
    put_headings(grid, panel, false, rest, out);
    put_headings(grid, panel, true, rest, out);
    if (grid->columns[panel.at[panel.count - 1]].heading.text != NULL) {
        for (size_t i = 0; i < panel.count; i += span_at(grid, panel, i)) {
            repeat(out, grid->columns[panel.at[i]].heading.text != NULL ? "-" : " ",
                   width_of(grid, &panel.at[i], span_at(grid, panel, i)));
            repeat(out, " ", GAP);
        }
        end_line(out);
    }
    for (size_t row = 0; row < grid_rows(grid); row++) {
        if (row > 0 && row == grid->first_total) {
            repeat(out, "-", width_of(grid, panel.at, panel.count));
            text_put(out, "\n");
        }
        put_row(grid, panel, row, rest, out);
    }
}

static void put_upright(const struct grid *grid, size_t room, struct text *out)
{
    size_t indent = 0;
    for (size_t index = grid->column_count; index < grid->count; index++)
        if (grid->cells[index].text != NULL)
            indent = larger(indent, grid->cells[index % grid->column_count].width + GAP);
    const bool is_stacked = indent > room - room / 3;
    indent = is_stacked ? GAP : indent;
    for (size_t index = grid->column_count; index < grid->count; index++) {
        const struct spelled name = grid->cells[index % grid->column_count];
        if (grid->cells[index].text == NULL)
            continue;
        if (is_stacked)
            put_wrapped(name, 0, room, out);
        else
            text_put(out, name.text);
        repeat(out, " ", is_stacked ? indent : indent - name.width);
        put_wrapped(grid->cells[index], indent, room - indent, out);
    }
}

static bool is_constant(const struct grid *grid, size_t column)
{
    for (size_t row = 2; row < grid_rows(grid); row++)
        if (strcmp(grid_cell(grid, row, column).text, grid_cell(grid, 1, column).text) != 0)
            return false;
    return true;
}

/* Takes the columns that never change out of the panel, and puts them as "name value" pairs. */
static void hoist_constants(const struct grid *grid, struct panel *panel, size_t room,
                            struct text *out)
{
    size_t kept = 0;
    size_t used = 0;
    for (size_t i = 0; i < panel->count; i++) {
        const size_t column = panel->at[i];
        const struct spelled name = grid_cell(grid, 0, column);
        const struct spelled value = grid_cell(grid, 1, column);
        const size_t width = name.width + strlen(": ") + value.width;
        if (width > room || !is_constant(grid, column) || (kept == 0 && i + 1 == panel->count)) {
            panel->at[kept++] = column;
            continue;
        }
        const bool fits = used + GAP + width <= room;
        text_format(out, "%s%s: %s", used == 0 ? "" : fits ? "  " : "\n", name.text, value.text);
        used = used > 0 && fits ? used + GAP + width : width;
    }
    text_put(out, used > 0 ? "\n\n" : "");
    panel->count = kept;
}

/* The width that a column needs if its name is folded between words. */
static size_t folded_width(const struct grid *grid, size_t column)
{
    size_t width = 1;
    for (size_t row = 1; row < grid_rows(grid); row++)
        width = larger(width, grid_cell(grid, row, column).width);
    for (const char *word = grid_cell(grid, 0, column).text; *word != '\0';) {
        const size_t length = strcspn(word, "_ ");
        width =
            larger(width, (size_t)min64((int64_t)length + (word[length] == '_'), NARROWEST_TEXT));
        word += length + (word[length] != '\0');
    }
    return width < grid->columns[column].width ? width : grid->columns[column].width;
}

/* Narrows the widest of the text columns by turns, but none below `least`, until they all fit. */
static void wrap_texts(struct grid *grid, struct panel panel, size_t room, size_t least)
{
    for (size_t i = 0; i < panel.count; i++) {
        struct grid_column *column = &grid->columns[panel.at[i]];
        column->width = column->is_text && column->width > room ? room : column->width;
    }
    for (size_t width = width_of(grid, panel.at, panel.count); width > room; width--) {
        struct grid_column *widest = NULL;
        for (size_t i = 0; i < panel.count; i++) {
            struct grid_column *column = &grid->columns[panel.at[i]];
            if (column->is_text && column->width > (widest != NULL ? widest->width : least))
                widest = column;
        }
        if (widest == NULL)
            return;
        widest->width--;
    }
}

/* The fewest first columns that tell each row from the one above, if three do; else the first. */
static size_t count_keys(const struct grid *grid, struct panel panel)
{
    size_t keys = 1;
    for (size_t row = 2; row < grid_rows(grid); row++) {
        size_t same = 0;
        while (same < panel.count && strcmp(grid_cell(grid, row, panel.at[same]).text,
                                            grid_cell(grid, row - 1, panel.at[same]).text) == 0)
            same++;
        keys = same < 3 ? larger(keys, same + 1) : keys;
    }
    return keys;
}

/* Gives wrapped texts the room that the panel has to spare. */
static void unwrap_texts(struct grid *grid, struct panel panel, size_t first, size_t room)
{
    for (size_t i = first; i < panel.count; i++) {
        struct grid_column *column = &grid->columns[panel.at[i]];
        const size_t used = width_of(grid, panel.at, panel.count);
        const size_t most = column->width + larger(room, used) - used;
        for (size_t row = 1; column->is_text && row < grid_rows(grid); row++) {
            const size_t wanted = grid_cell(grid, row, panel.at[i]).width;
            column->width = larger(column->width, wanted < most ? wanted : most);
        }
    }
}

static void put_in_parts(struct grid *grid, struct panel all, size_t room, struct text *out)
{
    const size_t keys = (size_t)min64(
        (int64_t)(grid->keys > 0 ? grid->keys : count_keys(grid, all)), (int64_t)all.count - 1);
    struct panel part = {arena_array(&grid->arena, all.count, sizeof *part.at), keys};
    grid->failed |= part.at == NULL;
    if (part.at == NULL)
        return;
    memcpy(part.at, all.at, keys * sizeof *part.at);
    wrap_texts(grid, part, room / 2, 4);
    for (size_t next = keys; next < all.count; part.count = keys) {
        text_put(out, next > keys ? "\n" : "");
        /* Columns under one heading stay together, unless they are too wide by themselves. */
        for (bool is_first = true; next < all.count; is_first = false) {
            const size_t used = width_of(grid, part.at, part.count) + (part.count > 0 ? GAP : 0);
            size_t span = span_at(grid, all, next);
            while (is_first && span > 1 && used + width_of(grid, &all.at[next], span) > room)
                span--;
            if (is_first && used < room)
                wrap_texts(grid, (struct panel){&all.at[next], span}, room - used, 1);
            if (!is_first && used + width_of(grid, &all.at[next], span) > room)
                break;
            while (span-- > 0)
                part.at[part.count++] = all.at[next++];
        }
        unwrap_texts(grid, part, keys, room);
        put_panel(grid, part, out);
    }
}

/* A heading that is wider than its columns widens the first of them, up to a point. */
static void make_room_for_headings(struct grid *grid, struct panel panel, size_t room)
{
    for (size_t i = 0; i < panel.count; i += span_at(grid, panel, i)) {
        struct grid_column *first = &grid->columns[panel.at[i]];
        const size_t needed = larger(first->heading.width, first->detail.width);
        const size_t width = width_of(grid, &panel.at[i], span_at(grid, panel, i));
        first->width += larger(needed < room / 3 ? needed : room / 3, width) - width;
    }
}

static void put_fitted(struct grid *grid, struct panel panel, size_t room, struct text *out)
{
    const bool is_plain = grid->keys == 0;
    make_room_for_headings(grid, panel, room);
    if (is_plain && width_of(grid, panel.at, panel.count) > room && grid_rows(grid) == 2) {
        put_upright(grid, room, out);
        return;
    }
    if (is_plain && width_of(grid, panel.at, panel.count) > room && grid_rows(grid) > 2)
        hoist_constants(grid, &panel, room, out);
    for (size_t i = 0; is_plain && i < panel.count && width_of(grid, panel.at, panel.count) > room;
         i++)
        grid->columns[panel.at[i]].width = folded_width(grid, panel.at[i]);
    wrap_texts(grid, panel, room, NARROWEST_TEXT);
    if (width_of(grid, panel.at, panel.count) > room)
        put_in_parts(grid, panel, room, out);
    else
        put_panel(grid, panel, out);
}

static size_t room_in(size_t width)
{
    return width > 0 ? larger(width, NARROWEST_TERMINAL) : SIZE_MAX;
}

void terminal_say(const char *sentence, size_t width, struct text *out)
{
    put_wrapped((struct spelled){sentence, strlen(sentence)}, 0, room_in(width), out);
}

void terminal_put(struct grid *grid, struct text *out)
{
    const size_t room = room_in(grid->rendering.width);
    const struct panel all = {arena_array(&grid->arena, grid->column_count, sizeof *all.at),
                              grid->column_count};
    grid->failed |= all.at == NULL;
    if (all.at == NULL || all.count == 0)
        return;
    for (size_t i = 0; i < all.count; i++)
        all.at[i] = i;
    if (grid->rendering.upright)
        put_upright(grid, room, out);
    else
        put_fitted(grid, all, room, out);
    for (enum sign sign = 0; sign < SIGN_COUNT; sign++) {
        if (grid->legend[sign] == NULL)
            continue;
        text_format(out, "%s ", grid_sign(grid, sign));
        put_wrapped(grid_spell(grid, grid->legend[sign]), GAP, room - GAP, out);
    }
}
