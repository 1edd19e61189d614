/* OR-Library's single instances: m, then W H, then rows whose length tells what they hold. */
#include "importers/draft/listing.h"
#include "importers/formats/format.h"

static bool detect(const struct reading *reading)
{
    return listing_shape(reading->source).sides > 0;
}

/* Whether the rows can be taken as OR-Library's without the user's word for it. */
static bool check_reading(const struct reading *reading, struct listing_shape shape,
                          struct error *error)
{
    const struct import_options *options = reading->options;
    const char *path = reading->source->path;
    const bool for_profit = options->has_problem && problem_has_profits(options->problem);
    if (options->columns != NULL || options->format != NULL)
        return true;
    if (shape.columns == 3 && !shape.has_areas && !for_profit)
        return FAIL(error,
                    "%s:3: rows of three numbers can be w,h,profit or id,w,h or w,h,copies; "
                    "say which with --columns (--problem knapsack implies the first)",
                    path);
    if (shape.columns > 3 && shape.numbered && shape.rows > 2)
        return FAIL(error,
                    "%s:3: the first column counts the rows, so it may be an id and not a "
                    "width; list the columns, as in --columns id,w,h,copies",
                    path);
    return shape.columns <= 5 ||
           FAIL(error, "%s:3: no known layout has rows of %zu numbers; list them with --columns",
                path, shape.columns);
}

static bool read_file(const struct reading *reading, struct error *error)
{
    const struct listing_shape shape = listing_shape(reading->source);
    if (!check_reading(reading, shape, error))
        return false;
    const char *columns = "w,h,min_copies,copies,profit";
    if (shape.columns <= 3) {
        columns = "w,h,profit";
        listing_note_reading(reading, columns, "id,w,h");
    } else if (shape.columns == 4) {
        columns = "w,h,copies,profit";
        listing_note_reading(reading, columns, "w,h,profit,copies");
    }
    struct draft draft = {.reading = reading};
    return draft_finish(&draft, listing_read(&draft, columns, error), error);
}

const struct format format_orlib = {
    .name = "orlib",
    .other_names = " gcut cgcut okp ",
    .summary = "m; W H; rows of w h profit, or of w h copies profit",
    .detect = detect,
    .read = read_file,
};
