#include "importers/strays.h"

#include "importers/syntax/json.h"
#include "importers/syntax/table_reader.h"

#include <ctype.h>
#include <string.h>

static bool has_columns(const struct table_reader *reader, const char *const *words)
{
    while (*words != NULL && table_reader_column(reader, *words) != MAX_COLUMNS)
        words++;
    return *words == NULL;
}

#define HAS_COLUMNS(reader, ...) has_columns(reader, (const char *const[]){__VA_ARGS__, NULL})

/* MiniMalloc writes an offset for every buffer. An instance has them for a few at most. */
static bool has_all_offsets(const struct table_reader *header)
{
    const size_t column = table_reader_column(header, "offset");
    struct table_reader rows;
    table_reader_open_after(&rows, header);
    bool has_all = true;
    while (has_all && table_reader_next(&rows, &(struct error){0}))
        has_all = table_reader_cell(&rows, column)[0] != '\0';
    table_reader_close(&rows);
    return has_all;
}

static bool heads_packing(const struct table_reader *reader, const void *context)
{
    const struct reading *reading = context;
    /* PackingSolver's certificates, of free and of guillotine packings. */
    if (HAS_COLUMNS(reader, "type", "x", "y", "lx", "ly") ||
        HAS_COLUMNS(reader, "x", "y", "nodeid", "cut"))
        return true;
    /* The others list the items too. Those are read if the user asks for that. */
    if (reading->options->format != NULL)
        return false;
    if (HAS_COLUMNS(reader, "offset") &&
        (HAS_COLUMNS(reader, "size") || HAS_COLUMNS(reader, "demand")))
        return has_all_offsets(reader);
    const bool has_bins = HAS_COLUMNS(reader, "bin") || HAS_COLUMNS(reader, "sheet");
    return has_bins && HAS_COLUMNS(reader, "x", "y") &&
           (reading->source->is_in_collection || reading->options->width.digits == 0);
}

bool is_packing(const struct reading *reading)
{
    struct source *source = reading->source;
    if (looks_like_json(source))
        return strstr(source->content.chars, "\"placements\"") != NULL &&
               strcasestr(source->content.chars, "\"items\"") == NULL;
    struct table_reader reader;
    const bool is_headed = table_reader_open_at(&reader, source, heads_packing, reading);
    table_reader_close(&reader);
    return is_headed;
}

static bool is_letter(char byte)
{
    return isalpha((unsigned char)byte) || byte == '_' || (unsigned char)byte >= 0x80;
}

/* Whether the line has a number for every two words, whatever stands between them. */
static bool is_data(const char *line, size_t length)
{
    size_t numbers = 0;
    size_t words = 0;
    for (size_t i = 0; i < length; i++) {
        const char before = *(i > 0 ? &line[i - 1] : " ");
        numbers += isdigit((unsigned char)line[i]) && !isdigit((unsigned char)before);
        words += is_letter(line[i]) && !is_letter(before);
    }
    return numbers > 0 && 2 * numbers >= words;
}

bool is_prose(const struct source *source)
{
    size_t lines = 0;
    size_t data = 0;
    size_t running = 0;
    for (const char *at = source->content.chars; running < 3; lines++) {
        at += strspn(at, " \t\n");
        if (*at == '\0')
            return 2 * data < lines;
        const size_t length = strcspn(at, "\n");
        running = is_data(at, length) ? running + 1 : 0;
        data += running > 0;
        at += length;
    }
    return false;
}
