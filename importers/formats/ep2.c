/* Egeblad and Pisinger's knapsacks: "dim, W, H", then rows "rect, id, w, h, profit, copies". */
#include "importers/draft/item_lines.h"
#include "importers/formats/format.h"

static struct lines comma_lines(const struct reading *reading)
{
    struct lines lines = lines_of(reading->source);
    lines.separators = ", \t";
    return lines;
}

static bool detect(const struct reading *reading)
{
    struct lines lines = comma_lines(reading);
    return lines_next(&lines) && lines_word_is(&lines, 0, "dim");
}

static bool read_instance(struct draft *draft, struct error *error)
{
    struct lines lines = comma_lines(draft->reading);
    if (!lines_next(&lines) || !lines_word_is(&lines, 0, "dim") || lines.count != 3)
        return FAIL_AT(error, lines.place, "expected \"dim, W, H\"%s",
                       lines.count == 4 ? "; three dimensions cannot be expressed" : "");
    struct columns columns;
    bool ok = lines_container(&lines, 1, 2, draft, error) &&
              lines_columns(draft->reading, "skip,id,w,h,profit,copies", &columns, error);
    while (ok && lines_next(&lines))
        ok = lines_word_is(&lines, 0, "rect")
                 ? lines_item(&lines, &columns, draft, error)
                 : FAIL_AT(error, lines.place, "expected a row that starts with \"rect\"");
    return ok;
}

static bool read_file(const struct reading *reading, struct error *error)
{
    struct draft draft = {.reading = reading, .has_problem = true, .problem = PROBLEM_KNAPSACK};
    return draft_finish(&draft, read_instance(&draft, error), error);
}

const struct format format_ep2 = {
    .name = "ep2",
    .other_names = " 2kp ",
    .summary = "dim, W, H; rows of rect, id, w, h, profit, copies",
    .detect = detect,
    .read = read_file,
};
