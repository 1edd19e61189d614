/* OR-Library's files of many instances: their number, and for each m, W H and rows of five. */
#include "importers/draft/item_lines.h"
#include "importers/formats/format.h"

static bool detect(const struct reading *reading)
{
    static const size_t opening[] = {1, 1, 2, 5};
    struct lines lines = lines_of(reading->source);
    for (size_t i = 0; i < COUNT_OF(opening); i++)
        if (!lines_next(&lines) || lines_leading_numbers(&lines) != opening[i])
            return false;
    return true;
}

static bool read_instance(struct lines *lines, const struct columns *columns, struct draft *draft,
                          struct error *error)
{
    size_t rows = 0;
    bool ok = lines_expect(lines, 1, "an instance's number of items", error) &&
              lines_count(lines, 0, "the number of items", &rows, error) &&
              lines_expect(lines, 2, "the container's size", error) &&
              lines_container(lines, 0, 1, draft, error);
    for (size_t i = 0; ok && i < rows; i++)
        ok = lines_next_item(lines, draft, rows, error) && lines_item(lines, columns, draft, error);
    return ok;
}

static bool read_file(const struct reading *reading, struct error *error)
{
    struct lines lines = lines_of(reading->source);
    struct columns columns;
    size_t count = 0;
    bool ok = lines_columns(reading, "w,h,min_copies,copies,profit", &columns, error) &&
              lines_expect(&lines, 1, "the number of instances", error) &&
              lines_count(&lines, 0, "the number of instances", &count, error);
    for (size_t number = 1; ok && number <= count; number++) {
        struct draft draft = {.reading = reading};
        phrase_add(&draft.name, "%s_%zu", source_stem(reading->source).text, number);
        ok = draft_finish(&draft, read_instance(&lines, &columns, &draft, error), error);
    }
    return ok && (!lines_next(&lines) ||
                  FAIL_AT(error, lines.place, "the file goes on after the %s that it promises",
                          counted(count, "instance").text));
}

const struct format format_ngcut = {
    .name = "ngcut",
    .summary = "A count of instances; each m; W H; rows of w h min max profit",
    .detect = detect,
    .read = read_file,
};
