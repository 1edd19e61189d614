/* Numbered rows: n, then W H or only W, then rows of id w h. */
#include "importers/draft/listing_choice.h"
#include "importers/formats/format.h"

static bool detect_with_height(const struct reading *reading)
{
    const struct listing_shape shape = listing_shape(reading->source);
    return shape.sides == 2 && shape.columns == 3 && shape.numbered && !shape.has_areas;
}

static bool detect_without_height(const struct reading *reading)
{
    const struct listing_shape shape = listing_shape(reading->source);
    return shape.sides == 1 && shape.columns == 3 && shape.numbered;
}

static bool read_file(const struct reading *reading, struct error *error)
{
    return listing_import(reading, OPENING_COUNT_FIRST, "id,w,h", error);
}

const struct format format_bkw = {
    .name = "bkw",
    .other_names = " beng ",
    .summary = "n; W H; rows of id w h",
    .detect = detect_with_height,
    .read = read_file,
    .is_listing = true,
};

const struct format format_zdf = {
    .name = "zdf",
    .summary = "n; W; rows of id w h",
    .detect = detect_without_height,
    .read = read_file,
    .is_listing = true,
};
