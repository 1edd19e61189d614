/* PackingSolver's tables: the items in one file, and bins and parameters in files beside it. */
#include "core/quote.h"
#include "importers/draft/item_table.h"
#include "importers/formats/format.h"
#include "importers/input/archive.h"
#include "importers/input/companions.h"
#include "importers/input/file_names.h"
#include "importers/syntax/notation.h"

#include <string.h>

/* In the order of the problems. */
static const char *const objectives[] = {"open-dimension-y", "knapsack", "bin-packing", NULL};

/* One row of the table of bins. */
struct bin {
    struct decimal width, height, cost, copies, least;
    bool is_strip;
};

static bool read_bin_cell(struct bin *bin, struct notation *notation,
                          const struct table_reader *reader, size_t at, const char *word,
                          struct error *error)
{
    static const char *const words[] = {"width", "height", "cost", "copies", "copiesmin", NULL};
    static const char *const roles[] = {"the bin's width", "the bin's height", "the bin's cost",
                                        "the bin's copies", "the bin's least copies"};
    struct decimal *const numbers[] = {&bin->width, &bin->height, &bin->cost, &bin->copies,
                                       &bin->least};
    const char *cell = table_reader_cell(reader, at);
    const int known = word_index(words, word);
    if (cell[0] == '\0' || is_among(" id name ", word) || heads_a_remark(word))
        return true;
    /* A cost only tells bins apart, so it may be anything. */
    if (known >= 0)
        return notation_read(notation, reader, at, roles[known], numbers[known], error) ||
               numbers[known] == &bin->cost;
    const bool opens =
        strcmp(word, "objective") == 0 && strcmp(cell, objectives[PROBLEM_STRIP]) == 0;
    bin->is_strip |= opens;
    return opens || strcmp(cell, "0") == 0 ||
           FAIL_AT(error, reader->place, "a bin's \"%s\" cannot be expressed", word);
}

/* Rows of equal bins add up to one stock. */
static bool add_bin(struct bin *stock, size_t rows, const struct bin *bin, struct place place,
                    struct error *error)
{
    const int64_t copies = bin->copies.digits;
    if (bin->copies.places > 0 || copies == 0 || copies < -1)
        return FAIL_AT(
            error, place,
            "the bin's copies are %s; that must be a whole number from 1, or -1 for no limit",
            numeral_of_decimal(bin->copies).text);
    if (rows > 0 &&
        !(decimal_equal(stock->width, bin->width) && decimal_equal(stock->height, bin->height)))
        return FAIL_AT(error, place, "several bin sizes cannot be expressed");
    if (rows > 0 && !decimal_equal(stock->cost, bin->cost))
        return FAIL_AT(error, place, "bins of several costs cannot be expressed");
    /* That one bin must be used changes nothing. */
    const int64_t least = stock->least.digits + min64(max64(bin->least.digits, 0), 2);
    if (least > 1)
        return FAIL_AT(error, place, "a least number of bins (COPIES_MIN) cannot be expressed");
    const int64_t before = stock->copies.digits;
    *stock = *bin;
    stock->least.digits = least;
    stock->copies.digits = before < 0 || copies < 0 ? -1 : before + min64(copies, MAX_LENGTH);
    return true;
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
    const bool has_copies = table_reader_column(reader, "copies") != MAX_COLUMNS;
    struct notation notation = {.source = draft->reading->source,
                                .mark = draft->reading->options->decimal_mark,
                                .columns = sides,
                                .column_count = COUNT_OF(sides)};
    struct bin stock = {0};
    size_t rows = 0;
    for (; table_reader_next(reader, error); rows++) {
        struct bin bin = {.copies = {.digits = 1}};
        bool ok = table_reader_check_width(reader, count, error);
        for (size_t at = 0; ok && at < count; at++)
            ok = read_bin_cell(&bin, &notation, reader, at, headings[at].word, error);
        if (!ok || !add_bin(&stock, rows, &bin, reader->place, error))
            return false;
    }
    draft->width = stock.width;
    draft->height = stock.is_strip ? (struct decimal){0} : stock.height;
    draft->container_copies = has_copies || rows > 1 ? stock.copies.digits : 0;
    return !reader->failed && (rows > 0 || FAIL(error, "%s: there is no bin", source->path));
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
    struct draft draft = {.reading = reading, .reads_minus_one = true};
    const int length = items_prefix_length(source->file_name);
    if (length > 1)
        phrase_add(&draft.name, "%.*s", length - 1, source->file_name);
    bool ok = true;
    for (enum companion i = 0; ok && i < COMPANION_COUNT; i++) {
        bool exists = false;
        ok = read_companion(source, i, &draft, &exists, error);
    }
    ok = ok && item_table_read(&draft, error);
    /* Its benchmark files lack the column, and are run both ways. */
    if (draft.first_line[false][TURNING_UNSAID] != 0 && !reading->options->variant.rotate)
        source_note(source, "without a column ORIENTED the items are read as unable to turn, but "
                            "PackingSolver lets them by default; for that, give --rotate");
    return draft_finish(&draft, ok, error);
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
    bool has_least = false;
    for (size_t i = 0; has_profits && i < instance->item_count; i++)
        has_least |= instance->items[i].min_copies > 0;
    text_format(out, "ID,WIDTH,HEIGHT,%sCOPIES,%sORIENTED,LABEL\n", has_profits ? "PROFIT," : "",
                has_least ? "COPIES_MIN," : "");
    struct text label = {0};
    for (size_t i = 0; i < listed_count(named); i++) {
        const struct listed_item item = listed_item(named, i);
        text_format(out, "%zu,%s,%s,", i, numeral_of(item.w, instance->length_places).text,
                    numeral_of(item.h, instance->length_places).text);
        if (has_profits)
            text_format(out, "%s,", numeral_of(item.profit, instance->profit_places).text);
        text_format(out, "%u,", item.copies);
        if (has_least)
            text_format(out, "%u,", item.min_copies);
        text_format(out, "%d,", !instance->variant.rotate);
        label.length = 0;
        text_put(&label, "");
        quote_visible(&label, item.label != NULL ? item.label : "", without_commas);
        quote_csv(out, text_string(&label));
        text_put(out, "\n");
    }
    out->failed |= label.failed;
    text_free(&label);
}

/* A height that every packing without gaps stays within. */
static struct numeral stacked_height(const struct instance *instance)
{
    int64_t height = 0;
    for (const struct item *item = instance->items; item < instance->items + instance->item_count;
         item++)
        height += item->copies * (instance->variant.rotate ? max64(item->w, item->h) : item->h);
    return numeral_of(height, instance->length_places);
}

/* The solver needs a height for a strip too. It passes over OBJECTIVE, which tells packdb that this
 * height is no part of the instance. */
static void write_bins(const struct named_instance *named, struct text *out)
{
    const struct instance *instance = &named->instance;
    const struct numeral width = numeral_of(instance->width, instance->length_places);
    const struct numeral height = numeral_of(instance->height, instance->length_places);
    if (instance->problem == PROBLEM_STRIP)
        text_format(out, "ID,WIDTH,HEIGHT,OBJECTIVE\n0,%s,%s,%s\n", width.text,
                    stacked_height(instance).text, objectives[PROBLEM_STRIP]);
    else
        text_format(out, "ID,WIDTH,HEIGHT,COPIES\n0,%s,%s,%zu\n", width.text, height.text,
                    instance->problem == PROBLEM_BINS ? instance_rectangles(instance) : 1);
}

const struct format format_packingsolver = {
    .name = "packingsolver",
    .other_names = " csv-pairs pairs ",
    .summary = "PackingSolver's X_items.csv with X_bins.csv",
    .detect = detect,
    .read = read_file,
    .files = {{"_items.csv", write_items}, {"_bins.csv", write_bins}},
    .holds = {.rotate = true},
};
