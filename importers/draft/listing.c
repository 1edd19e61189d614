#include "importers/draft/listing.h"

enum {
    ROWS_SURVEYED = 1000
};

static struct decimal number_or_none(const struct lines *lines, size_t word)
{
    struct decimal number = {.digits = -1};
    if (word < lines->count)
        (void)decimal_parse(lines->words[word].start, lines->words[word].length, &number);
    return number;
}

static void survey_rows(struct lines lines, struct listing_shape *shape)
{
    const int64_t first = number_or_none(&lines, 0).digits;
    shape->numbered = first == 0 || first == 1;
    shape->has_areas = true;
    for (int64_t row = 0; row < ROWS_SURVEYED && lines.count == shape->columns; row++) {
        const struct decimal a = number_or_none(&lines, 0);
        const struct decimal b = number_or_none(&lines, 1);
        int64_t area = 0;
        shape->numbered = shape->numbered && decimal_equal(a, decimal_of(first + row, 0));
        shape->has_areas &=
            !__builtin_mul_overflow(a.digits, b.digits, &area) &&
            decimal_equal(number_or_none(&lines, 2), decimal_of(area, a.places + b.places));
        shape->rows++;
        (void)lines_next(&lines);
    }
}

struct listing_shape listing_shape(const struct source *source)
{
    struct lines lines = lines_of(source);
    struct listing_shape shape = {0};
    if (!lines_next(&lines) || lines_leading_numbers(&lines) != 1 || !lines_next(&lines))
        return shape;
    const size_t sides = lines_leading_numbers(&lines);
    if (sides < 1 || sides > 2)
        return shape;
    shape.sides = sides;
    shape.columns = lines_next(&lines) ? lines.count : 2;
    survey_rows(lines, &shape);
    return shape;
}

bool listing_read_rows(struct lines *lines, const char *usual_columns, size_t promised,
                       size_t count_line, struct draft *draft, struct error *error)
{
    struct columns columns;
    if (!lines_columns(draft->reading, usual_columns, &columns, error))
        return false;
    while (lines_next(lines)) {
        if (draft->labels.count == promised)
            return FAIL_AT(error, lines->place, "line %zu promises %s, but the file goes on",
                           count_line, counted(promised, "item").text);
        if (!lines_item(lines, &columns, draft, error))
            return false;
    }
    if (draft->labels.count == promised || (size_t)draft->rectangles == promised)
        return true;
    return FAIL_AT(error, lines->place, "the file ends after %zu of the %s that line %zu promises",
                   draft->labels.count, counted(promised, "item").text, count_line);
}

bool listing_read(struct draft *draft, const char *usual_columns, struct error *error)
{
    struct lines lines = lines_of(draft->reading->source);
    size_t promised = 0;
    if (!lines_expect(&lines, 1, "the number of items", error) ||
        !lines_count(&lines, 0, "the number of items", &promised, error))
        return false;
    const size_t count_line = lines.place.line;
    const bool has_height = listing_shape(draft->reading->source).sides != 1;
    if (!lines_expect(&lines, has_height ? 2 : 1, "the container's size", error) ||
        !lines_container(&lines, 0, has_height ? 1 : 0, draft, error))
        return false;
    /* A height of -1 marks a strip. */
    if (!has_height || decimal_equal(draft->height, decimal_of(-1, 0)))
        draft->height = (struct decimal){0};
    return listing_read_rows(&lines, usual_columns, promised, count_line, draft, error);
}

void listing_note_reading(const struct reading *reading, const char *taken, const char *other)
{
    if (reading->options->columns == NULL && reading->options->format == NULL)
        source_note(reading->source, "rows read as %s; for the other reading give --columns %s",
                    taken, other);
}
