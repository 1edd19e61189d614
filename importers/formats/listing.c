/* A listing in a layout that packdb does not know, whose head the user spells with --head. */
#include "importers/draft/listing_choice.h"
#include "importers/formats/format.h"

static bool detect(const struct reading *reading)
{
    struct lines lines = lines_of(reading->source);
    return reading->options->head != NULL && lines_next(&lines) &&
           lines_leading_numbers(&lines) > 0;
}

static bool read_file(const struct reading *reading, struct error *error)
{
    if (reading->options->head == NULL)
        return FAIL_USAGE(error, "--from listing needs --head, as in --head m,W,H");
    return listing_import(reading, OPENING_LISTED, NULL, error);
}

const struct format format_listing = {
    .name = "listing",
    .summary = "Any head and rows, as --head and --columns list them",
    .detect = detect,
    .read = read_file,
    .is_listing = true,
};
