#include "importers/syntax/lines.h"

#include "core/instance.h"
#include "importers/syntax/number.h"

#include <string.h>
#include <strings.h>

struct lines lines_of(const struct source *source)
{
    return (struct lines){
        .rest = text_string(&source->content),
        .separators = " \t\f\v",
        .place = {source->path, 0},
    };
}

static void split(struct lines *lines)
{
    const char *end = strchrnul(lines->rest, '\n');
    const char *at = lines->rest + strspn(lines->rest, lines->separators);
    while (at < end && *at != '#') {
        const char *start = at;
        while (at < end && (*at > ',' || strchr(lines->separators, *at) == NULL))
            at++;
        if (lines->count < MAX_WORDS)
            lines->words[lines->count] = (struct word){start, (size_t)(at - start)};
        lines->count++;
        at += strspn(at, lines->separators);
    }
    lines->rest = end + (*end == '\n');
    lines->place.line++;
}

bool lines_next(struct lines *lines)
{
    lines->count = 0;
    while (lines->count == 0 && *lines->rest != '\0')
        split(lines);
    return lines->count > 0;
}

static struct word word_at(const struct lines *lines, size_t word)
{
    return word < lines->count && word < MAX_WORDS ? lines->words[word] : (struct word){"", 0};
}

size_t lines_leading_numbers(const struct lines *lines)
{
    size_t count = 0;
    struct decimal number;
    while (decimal_parse(word_at(lines, count).start, word_at(lines, count).length, &number) !=
           DECIMAL_MALFORMED)
        count++;
    return count;
}

bool lines_word_is(const struct lines *lines, size_t word, const char *text)
{
    const struct word found = word_at(lines, word);
    return found.length == strlen(text) && strncasecmp(found.start, text, found.length) == 0;
}

bool lines_number(const struct lines *lines, size_t word, const char *what, struct decimal *number,
                  struct error *error)
{
    const struct word found = word_at(lines, word);
    return read_number(found.start, found.length, what, lines->place, number, error);
}

bool lines_count(const struct lines *lines, size_t word, const char *what, size_t *count,
                 struct error *error)
{
    struct decimal number;
    if (!lines_number(lines, word, what, &number, error))
        return false;
    if (number.places > 0 || number.digits < 1 || number.digits > MAX_RECTANGLES)
        return FAIL_AT(error, lines->place,
                       "%s is %s; it must be a whole number from 1 to the limit of %d", what,
                       numeral_of_decimal(number).text, MAX_RECTANGLES);
    *count = (size_t)number.digits;
    return true;
}

bool lines_expect(struct lines *lines, size_t numbers, const char *what, struct error *error)
{
    if (!lines_next(lines))
        return FAIL_AT(error, lines->place, "the file ends before %s", what);
    const size_t found = lines_leading_numbers(lines);
    return found == numbers ||
           FAIL_AT(error, lines->place, "expected %s (%s), but found %s", what,
                   counted(numbers, "number").text, counted(found, "number").text);
}
