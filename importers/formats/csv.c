/* A table of items. The container comes from the options, or from columns of its own. */
#include "core/quote.h"
#include "importers/draft/item_header.h"
#include "importers/draft/item_table.h"
#include "importers/draft/selection_table.h"
#include "importers/formats/selection_csv.h"

static bool detect(const struct reading *reading)
{
    const char *name = reading->source->file_name;
    return ends_with(name, ".csv") || ends_with(name, ".tsv") ||
           has_item_table(reading->source, reading->options) ||
           table_kind_of(reading->source) != TABLE_OTHER;
}

static bool read_file(const struct reading *reading, struct error *error)
{
    if (is_selection_table(reading))
        return read_selection_table(reading, error);
    if (reading->options->split_by != NULL)
        return item_table_read_split(reading, error);
    struct draft draft = {.reading = reading};
    return draft_finish(&draft, item_table_read(&draft, error), error);
}

/* What holds for the whole instance is repeated on every row, which keeps the file a plain table.
 */
static void write_file(const struct named_instance *named, struct text *out)
{
    const struct instance *instance = &named->instance;
    if (!problem_has_container(instance->problem)) {
        write_selection_table(named, out);
        return;
    }
    const int places = instance->length_places;
    const bool has_profits = problem_has_profits(instance->problem);
    const bool has_height = instance->problem != PROBLEM_STRIP;
    text_format(out, "id,w,h,copies,%sproblem,rotate,guillotine,container_width%s\n",
                has_profits ? "min_copies,profit," : "", has_height ? ",container_height" : "");
    struct phrase shared = {""};
    phrase_add(&shared, "%s,%d,%d,%s", problem_names[instance->problem], instance->variant.rotate,
               instance->variant.guillotine, numeral_of(instance->width, places).text);
    if (has_height)
        phrase_add(&shared, ",%s", numeral_of(instance->height, places).text);

    for (size_t i = 0; i < listed_count(named); i++) {
        const struct listed_item item = listed_item(named, i);
        quote_csv(out, item.label != NULL ? item.label : "");
        text_format(out, ",%s,%s,%u,", numeral_of(item.w, places).text,
                    numeral_of(item.h, places).text, item.copies);
        if (has_profits)
            text_format(out, "%u,%s,", item.min_copies,
                        numeral_of(item.profit, instance->profit_places).text);
        text_format(out, "%s\n", shared.text);
    }
}

const struct format format_csv = {
    .name = "csv",
    .other_names = " tsv xlsx ods ",
    .summary = "A table of items: CSV, .xlsx or .ods",
    .detect = detect,
    .read = read_file,
    .files = {{".csv", write_file}},
    .holds_problem = true,
    .holds_selections = true,
    .holds = {.rotate = true, .guillotine = true},
};
