/* The size before the count, on one line or two, then rows of w h profit copies. */
#include "importers/draft/listing.h"
#include "importers/formats/format.h"

static bool detect(const struct reading *reading)
{
    struct lines lines = lines_of(reading->source);
    if (!lines_next(&lines))
        return false;
    const size_t first = lines_leading_numbers(&lines);
    const bool opens = first == lines.count && lines_next(&lines);
    const size_t second = lines_leading_numbers(&lines);
    /* A first line as long as the others is no header, but the first row of a table. */
    return opens && second == lines.count &&
           ((first == 2 && second == 1) || (first == 3 && second == 4));
}

static bool read_instance(struct draft *draft, struct error *error)
{
    const struct reading *reading = draft->reading;
    struct lines lines = lines_of(reading->source);
    (void)lines_next(&lines);
    const bool one_line = lines.count == 3;
    size_t promised = 0;
    if (!lines_container(&lines, 0, 1, draft, error) ||
        (!one_line && !lines_expect(&lines, 1, "the number of items", error)) ||
        !lines_count(&lines, one_line ? 2 : 0, "the number of items", &promised, error))
        return false;
    struct lines ahead = lines;
    if (lines_next(&ahead) && ahead.count == 2)
        return listing_read_rows(&lines, "w,h", promised, lines.place.line, draft, error);
    if (ahead.count != 4 && reading->options->columns == NULL)
        return FAIL_AT(error, ahead.place,
                       "expected rows of w h profit copies; list others with --columns");
    listing_note_reading(reading, "w,h,profit,copies", "w,h,copies,profit");
    return listing_read_rows(&lines, "w,h,profit,copies", promised, lines.place.line, draft, error);
}

static bool read_file(const struct reading *reading, struct error *error)
{
    struct draft draft = {.reading = reading};
    return draft_finish(&draft, read_instance(&draft, error), error);
}

const struct format format_reordered = {
    .name = "reordered",
    .summary = "W H; m; rows of w h profit copies",
    .detect = detect,
    .read = read_file,
};
