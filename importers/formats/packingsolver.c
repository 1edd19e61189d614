/* PackingSolver's tables: the items in one file, and bins and parameters in files beside it. */
#include "core/quote.h"
#include "importers/draft/item_table.h"
#include "importers/formats/format.h"
#include "importers/input/archive.h"
#include "importers/input/companions.h"
#include "importers/input/file_names.h"
#include "importers/syntax/notation.h"

#include <string.h>

static bool read_bin_cell(struct draft *draft, struct notation *notation,
                          const struct table_reader *reader, size_t at, const char *word,
                          struct error *error)
{
    static const char *const harmless[] = {"id", "cost", "name", NULL};
    const char *cell = table_reader_cell(reader, at);
    struct decimal copies = {0};
    if (cell[0] == '\0' || word_index(harmless, word) >= 0 || heads_a_remark(word))
        return true;
    if (strcmp(word, "width") == 0)
        return notation_read(notation, reader, at, "the bin's width", &draft->width, error);
    if (strcmp(word, "height") == 0)
        return notation_read(notation, reader, at, "the bin's height", &draft->height, error);
    if (strcmp(word, "copies") != 0)
        return strcmp(cell, "0") == 0 ||
               FAIL_AT(error, reader->place, "a bin's \"%s\" cannot be expressed", word);
    const bool ok = notation_read(notation, reader, at, "the bin's copies", &copies, error);
    draft->container_copies = copies.digits;
    return ok;
}

static bool read_bins(struct source *source, struct table_reader *reader, struct draft *draft,
                      struct error *error)
{
    if (!table_reader_open_headed(reader, source, (const char *const[]){"width", NULL}, error))
        return false;
    struct heading headings[MAX_COLUMNS];
    const size_t count = reader->count;
    for (size_t at = 0; at < count; at++)
        headings[at] = heading_of(table_reader_cell(reader, at));
    const size_t sides[] = {table_reader_column(reader, "width"),
                            table_reader_column(reader, "height")};
    struct notation notation = {.source = draft->reading->source,
                                .mark = draft->reading->options->decimal_mark,
                                .columns = sides,
                                .column_count = COUNT_OF(sides)};
    if (!table_reader_next(reader, error))
        return !reader->failed && FAIL(error, "%s: there is no bin", source->path);
    bool ok = table_reader_check_width(reader, count, error);
    for (size_t at = 0; ok && at < count; at++)
        ok = read_bin_cell(draft, &notation, reader, at, headings[at].word, error);
    return ok && (!table_reader_next(reader, error) ||
                  FAIL_AT(error, reader->place, "several bin sizes cannot be expressed"));
}

static bool read_defects(struct source *source, struct table_reader *reader, struct draft *draft,
                         struct error *error)
{
    (void)draft;
    table_reader_open(reader, source, ',');
    const bool has_header = table_reader_next(reader, error);
    return !has_header || !table_reader_next(reader, error) ||
           FAIL_AT(error, reader->place, "defects cannot be expressed");
}

static bool read_parameters(struct source *source, struct table_reader *reader, struct draft *draft,
                            struct error *error)
{
    /* In the order of the problems. */
    static const char *const objectives[] = {"open-dimension-y", "knapsack", "bin-packing", NULL};
    if (!table_reader_open_headed(reader, source, (const char *const[]){"name", "value", NULL},
                                  error))
        return false;
    const size_t name = table_reader_column(reader, "name");
    const size_t value = table_reader_column(reader, "value");
    while (table_reader_next(reader, error)) {
        const bool is_objective = strcmp(table_reader_cell(reader, name), "objective") == 0;
        const int problem =
            is_objective ? word_index(objectives, table_reader_cell(reader, value)) : -1;
        if (problem < 0 && !(is_objective && draft->reading->options->has_problem))
            return FAIL_AT(error, reader->place, "the %.40s \"%.40s\" cannot be expressed",
                           table_reader_cell(reader, name), table_reader_cell(reader, value));
        draft->has_problem = problem >= 0;
        draft->problem = problem >= 0 ? (enum problem)problem : PROBLEM_STRIP;
    }
    return true;
}

/* Opens the reader, which the caller closes. */
typedef bool companion_reader(struct source *source, struct table_reader *reader,
                              struct draft *draft, struct error *error);

static companion_reader *const companion_readers[COMPANION_COUNT] = {
    [COMPANION_BINS] = read_bins,
    [COMPANION_DEFECTS] = read_defects,
    [COMPANION_PARAMETERS] = read_parameters,
};

static bool take_content(void *content, const char *name, struct text *bytes, const char *fault,
                         struct error *error)
{
    (void)fault;
    if (name != NULL)
        return FAIL(error, "%s is in an archive apart from its items; unpack it", name);
    *(struct text *)content = *bytes;
    *bytes = (struct text){0};
    return true;
}

static bool decompress(struct source *source, struct error *error)
{
    if (!is_archive(&source->content))
        return true;
    struct text packed = source->content;
    struct allowance allowance = allowance_for(&packed);
    source->content = (struct text){0};
    const bool ok =
        archive_each(source->path, &packed, &allowance, take_content, &source->content, error);
    text_free(&packed);
    return ok;
}

/* With a NULL draft, only finds whether the companion exists. */
static bool read_companion(struct source *items, enum companion companion, struct draft *draft,
                           bool *exists, struct error *error)
{
    const int length = items_prefix_length(items->path);
    *exists = false;
    if (length < 0 || items->siblings.read == NULL)
        return true;
    struct text path = {0};
    struct source source = {.file_name = companion_names[companion]};
    bool ok = true;
    for (size_t i = 0; ok && !*exists && compression_endings[i] != NULL; i++) {
        path.length = 0;
        text_format(&path, "%.*s%s%s", length, items->path, companion_names[companion],
                    compression_endings[i]);
        source.path = path.chars;
        ok = path.failed ? FAIL_MEMORY(error)
                         : items->siblings.read(items->siblings.context, path.chars,
                                                &source.content, exists, error);
    }
    if (ok && *exists && draft != NULL) {
        struct table_reader reader = {0};
        ok = decompress(&source, error) && source_decode(&source, error) &&
             companion_readers[companion](&source, &reader, draft, error) && !reader.failed;
        table_reader_close(&reader);
    }
    items->out_of_memory |= source.out_of_memory || path.failed;
    source_free(&source);
    text_free(&path);
    return ok;
}

static bool detect(const struct reading *reading)
{
    bool exists = false;
    struct error ignored;
    for (enum companion i = 0; i < COMPANION_COUNT && !exists; i++)
        (void)read_companion(reading->source, i, NULL, &exists, &ignored);
    return exists;
}

static bool read_file(const struct reading *reading, struct error *error)
{
    struct source *source = reading->source;
    struct draft draft = {.reading = reading};
    const int length = items_prefix_length(source->file_name);
    if (length > 1)
        phrase_add(&draft.name, "%.*s", length - 1, source->file_name);
    bool ok = true;
    for (enum companion i = 0; ok && i < COMPANION_COUNT; i++) {
        bool exists = false;
        ok = read_companion(source, i, &draft, &exists, error);
    }
    return draft_finish(&draft, ok && item_table_read(&draft, error), error);
}

/* PackingSolver parts a row at every comma, quoted or not. */
static const char *without_commas(uint32_t character)
{
    return character == ',' ? ";" : NULL;
}

/* The solver knows an item by its row, so ID is that and the user's label has a column of its own.
 */
static void write_items(const struct named_instance *named, struct text *out)
{
    const struct instance *instance = &named->instance;
    const bool has_profits = problem_has_profits(instance->problem);
    text_format(out, "ID,WIDTH,HEIGHT,%sCOPIES,ORIENTED,LABEL\n", has_profits ? "PROFIT," : "");
    struct text label = {0};
    for (size_t i = 0; i < listed_count(named); i++) {
        const struct listed_item item = listed_item(named, i);
        text_format(out, "%zu,%s,%s,", i, numeral_of(item.w, instance->length_places).text,
                    numeral_of(item.h, instance->length_places).text);
        if (has_profits)
            text_format(out, "%s,", numeral_of(item.profit, instance->profit_places).text);
        text_format(out, "%u,%d,", item.copies, !instance->variant.rotate);
        label.length = 0;
        text_put(&label, "");
        quote_visible(&label, item.label != NULL ? item.label : "", without_commas);
        quote_csv(out, text_string(&label));
        text_put(out, "\n");
    }
    out->failed |= label.failed;
    text_free(&label);
}

static void write_bins(const struct named_instance *named, struct text *out)
{
    const struct instance *instance = &named->instance;
    const struct numeral width = numeral_of(instance->width, instance->length_places);
    const struct numeral height = numeral_of(instance->height, instance->length_places);
    if (instance->problem == PROBLEM_STRIP)
        text_format(out, "ID,WIDTH\n0,%s\n", width.text);
    else
        text_format(out, "ID,WIDTH,HEIGHT,COPIES\n0,%s,%s,%zu\n", width.text, height.text,
                    instance->problem == PROBLEM_BINS ? instance_rectangles(instance) : 1);
}

static const char *cannot_hold(const struct instance *instance)
{
    for (size_t i = 0; problem_has_profits(instance->problem) && i < instance->item_count; i++)
        if (instance->items[i].min_copies > 0)
            return "a least number of copies";
    return NULL;
}

const struct format format_packingsolver = {
    .name = "packingsolver",
    .other_names = " csv-pairs pairs ",
    .summary = "PackingSolver's X_items.csv with X_bins.csv",
    .detect = detect,
    .read = read_file,
    .files = {{"_items.csv", write_items}, {"_bins.csv", write_bins}},
    .holds = {.rotate = true},
    .cannot_hold = cannot_hold,
};
