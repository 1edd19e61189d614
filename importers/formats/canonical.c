/* The text whose SHA-256 is the instance's hash. */
#include "core/canonical.h"
#include "importers/draft/item_lines.h"
#include "importers/draft/selection_table.h"
#include "importers/formats/format.h"

static bool detect(const struct reading *reading)
{
    struct lines lines = lines_of(reading->source);
    return lines_next(&lines) && lines_word_is(&lines, 0, "packdb-instance");
}

static bool expect(struct lines *lines, const char *key, struct error *error)
{
    return (lines_next(lines) && lines->count == 2 && lines_word_is(lines, 0, key)) ||
           FAIL_AT(error, lines->place, "expected \"%s\" and its value", key);
}

static bool read_flag(struct lines *lines, const char *key, bool *flag, struct error *error)
{
    if (!expect(lines, key, error))
        return false;
    *flag = lines_word_is(lines, 1, "1");
    return *flag || lines_word_is(lines, 1, "0") ||
           FAIL_AT(error, lines->place, "%s is 0 or 1", key);
}

static bool read_head(struct lines *lines, struct draft *draft, struct error *error)
{
    if (!expect(lines, "packdb-instance", error))
        return false;
    if (!lines_word_is(lines, 1, "1"))
        return FAIL_AT(error, lines->place, "this version of the canonical form is not known");
    if (!expect(lines, "problem", error))
        return false;
    for (int problem = 0; problem_names[problem] != NULL && !draft->has_problem; problem++) {
        draft->has_problem = lines_word_is(lines, 1, problem_names[problem]);
        draft->problem = (enum problem)problem;
    }
    if (!draft->has_problem)
        return FAIL_AT(error, lines->place, "the problem must be %s", words_or(problem_names).text);
    if (!problem_has_container(draft->problem))
        return true;
    return read_flag(lines, "rotate", &draft->variant.rotate, error) &&
           read_flag(lines, "guillotine", &draft->variant.guillotine, error) &&
           expect(lines, "width", error) &&
           lines_number(lines, 1, "the width", &draft->width, error) &&
           (draft->problem == PROBLEM_STRIP ||
            (expect(lines, "height", error) &&
             lines_number(lines, 1, "the height", &draft->height, error)));
}

static bool read_row(const struct lines *lines, struct selection_draft *selection,
                     struct error *error)
{
    static const enum attribute of_step[] = {ATTRIBUTE_X, ATTRIBUTE_END, ATTRIBUTE_CAPACITY};
    static const enum attribute of_item[] = {ATTRIBUTE_Y,      ATTRIBUTE_W,      ATTRIBUTE_H,
                                             ATTRIBUTE_PROFIT, ATTRIBUTE_COPIES, ATTRIBUTE_BAG};
    const bool is_step = lines_word_is(lines, 0, "step");
    const size_t skipped = selection->problem != PROBLEM_MWISR;
    if (is_step ? lines->count != 4
                : !lines_word_is(lines, 0, "item") || lines->count != 8 - skipped)
        return FAIL_AT(error, lines->place, "expected a step or an item, with all its numbers");
    struct selection_row row = {0};
    struct decimal bag = {0};
    for (size_t word = 1; word < lines->count; word++) {
        const enum attribute attribute =
            is_step || word == 1 ? of_step[word - 1] : of_item[word - 2 + skipped];
        if (!lines_number(lines, word, "a number",
                          attribute == ATTRIBUTE_BAG ? &bag : &row.number[attribute], error))
            return false;
        if (attribute != ATTRIBUTE_BAG)
            row.given[attribute] = true;
    }
    const struct numeral name = numeral_of_decimal(bag);
    row.bag = bag.digits != 0 ? name.text : NULL;
    return selection_add(selection, row, lines->place, error);
}

static bool read_file(const struct reading *reading, struct error *error)
{
    struct draft draft = {.reading = reading};
    struct lines lines = lines_of(reading->source);
    struct columns columns;
    bool ok = read_head(&lines, &draft, error);
    const enum problem problem =
        reading->options->has_problem ? reading->options->problem : draft.problem;
    if (ok && !problem_has_container(draft.problem) && !problem_has_container(problem)) {
        struct selection_draft selection = {.reading = reading, .problem = problem};
        while (ok && lines_next(&lines))
            ok = read_row(&lines, &selection, error);
        return selection_finish(&selection, ok && selection_read_profile(&selection, error), error);
    }
    ok =
        ok && columns_parse(problem_has_profits(draft.problem) ? "skip,w,h,copies,min_copies,profit"
                                                               : "skip,w,h,copies",
                            &columns, error);
    while (ok && lines_next(&lines))
        ok = lines_word_is(&lines, 0, "item") ? lines_item(&lines, &columns, &draft, error)
                                              : FAIL_AT(error, lines.place, "expected an item");
    return draft_finish(&draft, ok, error);
}

static void add_line(void *out, const char *line, size_t length)
{
    text_add(out, line, length);
}

static void write_file(const struct named_instance *named, struct text *out)
{
    canonical_write(&named->instance, add_line, out);
}

const struct format format_canonical = {
    .name = "canonical",
    .summary = "The text whose SHA-256 is the instance's hash",
    .detect = detect,
    .read = read_file,
    .files = {{".txt", write_file}},
    .holds_problem = true,
    .holds_selections = true,
    .holds = {.rotate = true, .guillotine = true},
};
