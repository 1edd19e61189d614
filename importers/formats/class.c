/* The bin packing classes of Berkey and Wang and of Martello and Vigo: many instances a file, with
 * remarks after the numbers, and always the height before the width. */
#include "importers/draft/item_lines.h"
#include "importers/formats/format.h"

static bool detect(const struct reading *reading)
{
    struct lines lines = lines_of(reading->source);
    return lines_next(&lines) && lines_word_is(&lines, 1, "problem") &&
           lines_word_is(&lines, 2, "class");
}

/* The current line is the instance's first. */
static bool read_instance(struct lines *lines, const struct columns *columns, struct draft *draft,
                          struct error *error)
{
    if (lines_leading_numbers(lines) != 1)
        return FAIL_AT(error, lines->place, "expected a new instance's class (1 number)");
    size_t rows = 0;
    size_t number = 0;
    bool ok = lines_expect(lines, 1, "the number of items", error) &&
              lines_count(lines, 0, "the number of items", &rows, error) &&
              lines_expect(lines, 2, "the instance's relative and absolute number", error) &&
              lines_count(lines, 0, "the instance's number", &number, error) &&
              lines_expect(lines, 2, "the bin's height and width", error) &&
              lines_container(lines, 1, 0, draft, error);
    phrase_add(&draft->name, "%s_%zu_%zu", source_stem(draft->reading->source).text, rows, number);
    for (size_t i = 0; ok && i < rows; i++) {
        ok = lines_next_item(lines, draft, rows, error);
        if (i == 0)
            lines->count = lines_leading_numbers(lines); /* the first row has a remark */
        ok = ok && lines_item(lines, columns, draft, error);
    }
    return ok;
}

static bool read_file(const struct reading *reading, struct error *error)
{
    struct lines lines = lines_of(reading->source);
    struct columns columns;
    bool ok = lines_columns(reading, "h,w", &columns, error);
    while (ok && lines_next(&lines)) {
        struct draft draft = {.reading = reading, .has_problem = true, .problem = PROBLEM_BINS};
        ok = draft_finish(&draft, read_instance(&lines, &columns, &draft, error), error);
    }
    return ok;
}

const struct format format_class = {
    .name = "class",
    .other_names = " 2bp ",
    .summary = "The 2BP classes: many instances, with rows of h w",
    .detect = detect,
    .read = read_file,
};
