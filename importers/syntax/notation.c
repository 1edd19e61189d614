#include "importers/syntax/notation.h"

#include "importers/syntax/number.h"

#include <string.h>

static const char digits[] = "0123456789";

/* Passes the whole part of a number such as 12,345,678 or -12'345, or returns NULL if the number
 * has no such groups. `mark` is the decimal mark, which cannot part them. */
static const char *copy_groups(const char *cell, char mark, struct text *plain)
{
    if (*cell == '-' || *cell == '+')
        text_add(plain, cell++, 1);
    const size_t lead = strspn(cell, digits);
    const char separator = cell[lead];
    if (lead < 1 || lead > 3 || cell[0] == '0' || separator == mark || separator == '\0' ||
        strchr(".,' ", separator) == NULL)
        return NULL;
    text_add(plain, cell, lead);
    for (cell += lead; *cell == separator; cell += 4) {
        if (strspn(cell + 1, digits) != 3)
            return NULL;
        text_add(plain, cell + 1, 3);
    }
    return cell;
}

/* Reads the cell with that decimal mark, and any other mark as between thousands. */
static bool read_with(const char *cell, char mark, struct decimal *number)
{
    char room[sizeof(struct numeral)];
    if (strlen(cell) >= sizeof room)
        return mark == '.' && decimal_parse(cell, strlen(cell), number) == DECIMAL_OK;
    struct text plain = {.chars = room, .capacity = sizeof room}; /* never has to grow */
    const char *rest = copy_groups(cell, mark, &plain);
    if (rest == NULL) {
        plain.length = 0;
        rest = cell;
    }
    for (; *rest != '\0'; rest++) {
        if (*rest == '.' && mark != '.')
            return false;
        text_add(&plain, *rest == mark ? "." : rest, 1);
    }
    return decimal_parse(room, plain.length, number) == DECIMAL_OK;
}

struct readings {
    struct decimal with_point, with_comma;
    bool point_works, comma_works;
};

static struct readings read_both_ways(struct notation *notation, const char *cell)
{
    struct readings readings = {0};
    readings.point_works = read_with(cell, '.', &readings.with_point);
    readings.comma_works = read_with(cell, ',', &readings.with_comma);
    if (readings.point_works != readings.comma_works) {
        const char mark = readings.point_works ? '.' : ',';
        notation->shown = (char)(notation->shown == 0 || notation->shown == mark ? mark : '?');
    }
    return readings;
}

void notation_observe(struct notation *notation, const char *cell)
{
    if (strpbrk(cell, ".,") != NULL)
        (void)read_both_ways(notation, cell);
}

/* Looks at the rest of the table, from the current row on, for numbers that show the mark. */
static void survey(struct notation *notation, const struct table_reader *reader)
{
    struct table_reader ahead;
    struct error ignored; /* the reading proper meets the same fault in its turn */
    table_reader_open_after(&ahead, reader);
    for (const struct table_reader *row = reader;
         row == reader || table_reader_next(&ahead, &ignored); row = &ahead)
        for (size_t i = 0; i < notation->column_count; i++)
            notation_observe(notation, table_reader_cell(row, notation->columns[i]));
    table_reader_close(&ahead);
    notation->surveyed = true;
}

/* Without evidence, only the mark that goes with the delimiter is believed. */
static bool settle_mark(struct notation *notation, const struct table_reader *reader,
                        const char *cell, const struct readings *readings, struct error *error)
{
    if (!notation->surveyed)
        survey(notation, reader);
    const char usual = reader->delimiter == ';' ? ',' : '.';
    if (notation->shown == '.' || notation->shown == ',') {
        notation->mark = notation->shown;
    } else if (notation->shown == 0 && strchr(cell, usual) != NULL) {
        notation->mark = usual;
        if (reader->delimiter != ',')
            source_note(
                notation->source,
                "\"%c\" taken as the decimal mark; if it parts thousands, give --decimal %s", usual,
                usual == ',' ? "point" : "comma");
    } else {
        return FAIL_AT(error, reader->place,
                       "\"%s\" could be %s or %s; give --decimal point or --decimal comma", cell,
                       numeral_of_decimal(readings->with_point).text,
                       numeral_of_decimal(readings->with_comma).text);
    }
    return true;
}

bool notation_read(struct notation *notation, const struct table_reader *reader, size_t column,
                   const char *what, struct decimal *number, struct error *error)
{
    const char *cell = table_reader_cell(reader, column);
    if (strpbrk(cell, ".,' ") == NULL)
        return read_number(cell, strlen(cell), what, reader->place, number, error);
    const struct readings readings = read_both_ways(notation, cell);
    if (!readings.point_works && !readings.comma_works)
        return read_number(cell, strlen(cell), what, reader->place, number, error);
    const bool ambiguous = readings.point_works && readings.comma_works &&
                           !decimal_equal(readings.with_point, readings.with_comma);
    if (ambiguous && notation->mark == 0 && !settle_mark(notation, reader, cell, &readings, error))
        return false;
    const bool by_point = ambiguous ? notation->mark == '.' : readings.point_works;
    *number = by_point ? readings.with_point : readings.with_comma;
    return true;
}
