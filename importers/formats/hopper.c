/* Hopper's sets: n, then W H, then rows of w h. */
#include "importers/draft/listing.h"
#include "importers/formats/format.h"

static bool detect(const struct reading *reading)
{
    const struct listing_shape shape = listing_shape(reading->source);
    return shape.sides > 0 && shape.columns <= 2;
}

static bool read_file(const struct reading *reading, struct error *error)
{
    struct draft draft = {.reading = reading};
    const struct layout layout = {listing_count_first(reading->source), "w,h"};
    return draft_finish(&draft, listing_read(&draft, layout, error), error);
}

const struct format format_hopper = {
    .name = "hopper",
    .other_names = " hopper-c hopper-n ",
    .summary = "n; W H; rows of w h",
    .detect = detect,
    .read = read_file,
    .is_listing = true,
};
