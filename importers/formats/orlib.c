/* OR-Library's single instances: m, then W H, then rows of three to five numbers. */
#include "importers/draft/listing_choice.h"
#include "importers/formats/format.h"

static bool detect(const struct reading *reading)
{
    return listing_shape(reading->source).sides > 0;
}

static bool read_file(const struct reading *reading, struct error *error)
{
    const size_t columns = listing_shape(reading->source).columns;
    const char *longer = columns == 4 ? "w,h,copies,profit" : "w,h,min_copies,copies,profit";
    return listing_import(reading, OPENING_COUNT_FIRST, columns <= 3 ? "w,h,profit" : longer,
                          error);
}

const struct format format_orlib = {
    .name = "orlib",
    .other_names = " gcut cgcut okp ",
    .summary = "m; W H; rows of w h, with profit, copies or both",
    .detect = detect,
    .read = read_file,
    .is_listing = true,
};
