/* The knapsacks of Russo, Sforza and Sterle: lines of "key=value" with semicolons between them,
 * the first for the container and one for each item. Copies are unlimited. */
#include "importers/draft/item_lines.h"
#include "importers/formats/format.h"
#include "importers/syntax/number.h"

#include <string.h>
#include <strings.h>

enum key {
    NAME,
    LENGTH,
    WIDTH,
    PROFIT,
    COUNT = PROFIT, /* on the first line */
    OPTIMUM,
    KEY_COUNT,
};

static const char *const head_keys[] = {"name",        "stock_length", "stock_width",
                                        "item_number", "optimum",      NULL};
static const char *const item_keys[] = {"name", "length", "width", "profit", NULL};

struct record {
    struct phrase name;
    struct decimal number[KEY_COUNT];
    bool given[KEY_COUNT];
};

static struct lines pair_lines(const struct reading *reading)
{
    struct lines lines = lines_of(reading->source);
    lines.separators = "";
    return lines;
}

static struct phrase trimmed(const char *start, const char *end)
{
    while (start < end && strchr(" \t", *start) != NULL)
        start++;
    while (end > start && strchr(" \t", end[-1]) != NULL)
        end--;
    struct phrase text = {""};
    phrase_add(&text, "%.*s", (int)min64(end - start, sizeof text), start);
    return text;
}

static bool read_pair(const char *start, const char *end, const char *const *keys,
                      struct place place, struct record *record, struct error *error)
{
    const char *sign = memchr(start, '=', (size_t)(end - start));
    const struct phrase word = trimmed(start, sign != NULL ? sign : end);
    if (sign == NULL)
        return word.text[0] == '\0' ||
               FAIL_AT(error, place, "expected key=value, but found \"%.40s\"", word.text);
    size_t key = 0;
    while (keys[key] != NULL && strcasecmp(keys[key], word.text) != 0)
        key++;
    if (keys[key] == NULL)
        return FAIL_AT(error, place, "the key \"%.40s\" is unknown; this line takes %s", word.text,
                       words_or(keys).text);
    if (record->given[key])
        return FAIL_AT(error, place, "the key %s is there twice", keys[key]);
    record->given[key] = true;
    const struct phrase value = trimmed(sign + 1, end);
    if (key == NAME)
        record->name = value;
    return key == NAME || read_number(value.text, strlen(value.text), keys[key], place,
                                      &record->number[key], error);
}

/* Without separators, the line's one word is all of it. */
static bool read_record(const struct lines *lines, const char *const *keys, struct record *record,
                        struct error *error)
{
    *record = (struct record){0};
    const char *end = lines->words[0].start + lines->words[0].length;
    for (const char *at = lines->words[0].start; at < end;) {
        const char *stop = memchr(at, ';', (size_t)(end - at));
        stop = stop != NULL ? stop : end;
        if (!read_pair(at, stop, keys, lines->place, record, error))
            return false;
        at = stop + (stop < end);
    }
    return true;
}

/* Moves to the next line that is neither blank nor a comment. */
static bool next_record(struct lines *lines)
{
    while (lines_next(lines))
        if (strchr("#\n", lines->words[0].start[strspn(lines->words[0].start, " \t")]) == NULL)
            return true;
    return false;
}

static bool detect(const struct reading *reading)
{
    struct lines lines = pair_lines(reading);
    if (!next_record(&lines))
        return false;
    const struct phrase line =
        trimmed(lines.words[0].start, lines.words[0].start + lines.words[0].length);
    return strcasestr(line.text, head_keys[LENGTH]) != NULL && strchr(line.text, '=') != NULL;
}

static bool read_items(struct lines *lines, const struct record *head, struct draft *draft,
                       struct error *error)
{
    while (next_record(lines)) {
        struct record item;
        if (!read_record(lines, item_keys, &item, error))
            return false;
        struct row row = {
            .line = lines->place.line,
            .label = item.name.text,
            .number = {item.number[LENGTH], item.number[WIDTH], item.number[PROFIT]},
            .given = {item.given[LENGTH], item.given[WIDTH], item.given[PROFIT]},
            .is_unlimited = true,
        };
        if (!draft_add(draft, &row, error))
            return false;
    }
    const size_t rows = draft->labels.count;
    return !head->given[COUNT] ||
           decimal_equal(head->number[COUNT], decimal_of((int64_t)rows, 0)) ||
           FAIL_AT(error, draft_place(draft, draft->line), "item_number is %s, but the file has %s",
                   numeral_of_decimal(head->number[COUNT]).text, counted(rows, "item").text);
}

/* The stated optimum is of guillotine packings without rotation. Any other variant allows those
 * packings too, so there it is a value that is known to be reached. */
static void keep_optimum(const struct reading *reading, struct decimal optimum)
{
    const struct import_options *options = reading->options;
    struct named_instance *named = &reading->batch->at[reading->batch->count - 1];
    const struct instance *instance = &named->instance;
    const int places = instance_value_places(instance);
    if (options->width.digits != 0 || options->height.digits != 0 || options->unit_profit ||
        options->rounds || optimum.digits <= 0 || optimum.places > places ||
        decimal_scaled(optimum, places) > MAX_TOTAL_PROFIT) {
        source_note(reading->source,
                    "the stated optimum is passed over, as it is not this instance's");
        return;
    }
    const bool is_optimum = instance->variant.guillotine && !instance->variant.rotate;
    named->reference =
        (struct reference){is_optimum ? REFERENCE_OPTIMUM : REFERENCE_BEST_KNOWN,
                           (int64_t)decimal_scaled(optimum, places), "the instance's file"};
    if (!is_optimum)
        source_note(reading->source, "the stated optimum is for --guillotine without --rotate, so "
                                     "it is kept as a best known value");
}

static bool read_file(const struct reading *reading, struct error *error)
{
    struct lines lines = pair_lines(reading);
    struct record head;
    if (!next_record(&lines))
        return FAIL_AT(error, lines.place, "the file ends before the container's line");
    if (!read_record(&lines, head_keys, &head, error))
        return false;
    struct draft draft = {.reading = reading,
                          .line = lines.place.line,
                          .name = head.name,
                          .width = head.number[LENGTH],
                          .height = head.number[WIDTH],
                          .headings = {item_keys[LENGTH], item_keys[WIDTH]}};
    if (!draft_finish(&draft, read_items(&lines, &head, &draft, error), error))
        return false;
    if (head.given[OPTIMUM])
        keep_optimum(reading, head.number[OPTIMUM]);
    return true;
}

const struct format format_key_value = {
    .name = "key-value",
    .summary = "Lines of key=value; with unlimited copies",
    .detect = detect,
    .read = read_file,
};
