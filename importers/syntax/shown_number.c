#include "importers/syntax/shown_number.h"

#include "core/instance.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char digits[] = "0123456789";

/* Parts a code's first section into what it prints as it stands, and its placeholders. */
static void split_code(const char *code, struct phrase *literal, struct phrase *pattern)
{
    const char *end = code + strnlen(code, sizeof literal->text);
    for (const char *at = code; at < end && *at != ';'; at++) {
        if (*at == '"') {
            const size_t length = strcspn(at + 1, "\"");
            phrase_add(literal, "%.*s", (int)length, at + 1);
            at += length + 1;
        } else if (*at == '[') { /* a colour, a currency, or elapsed hours as in [h]:mm */
            at += strcspn(at, "]");
        } else if (strchr("\\_*", *at) != NULL && at[1] != '\0') {
            phrase_add(literal, "%.*s", *at == '\\', at + 1);
            at++;
        } else {
            phrase_add(pattern, "%c", *at);
        }
    }
}

struct display display_of_code(const char *code)
{
    struct phrase literal = {""};
    struct phrase pattern = {""};
    split_code(code, &literal, &pattern);
    const bool has_digits = strpbrk(pattern.text, "0#?") != NULL;
    const char *point = strchr(pattern.text, '.');
    struct display display = {
        .is_date = strpbrk(pattern.text, "ymdhsYMDHS") != NULL &&
                   (!has_digits || strpbrk(pattern.text, ":s") != NULL),
        .places = ANY_PLACES,
        .unit = unit_named(literal.text),
    };
    if (has_digits && strpbrk(pattern.text, "/%Ee") == NULL)
        display.places = point != NULL ? (int)strspn(point + 1, "0#?") : 0;
    return display;
}

struct display display_of_builtin(int64_t id)
{
    static const char *const codes[] = {
        [1] = "0",  [2] = "0.00", [3] = "0",     [4] = "0.00",
        [37] = "0", [38] = "0",   [39] = "0.00", [40] = "0.00",
    };
    const bool is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) ||
                         (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
    if (id >= 0 && id < (int64_t)COUNT_OF(codes) && codes[id] != NULL)
        return display_of_code(codes[id]);
    return (struct display){.is_date = is_date, .places = ANY_PLACES};
}

/* Spreadsheets round a half upward, also one that is a little less in binary. */
static struct numeral rounded_to(double real, int places)
{
    struct numeral numeral;
    (void)snprintf(numeral.text, sizeof numeral.text, "%.*f", places, real * (1 + 1e-15));
    return numeral;
}

static bool have_same_digits(const char *a, const char *b)
{
    a += strcspn(a, digits + 1);
    b += strcspn(b, digits + 1);
    while (*a != '\0' && *a == *b) {
        a += 1 + strcspn(a + 1, digits);
        b += 1 + strcspn(b + 1, digits);
    }
    return *a == *b;
}

struct display display_of_text(const char *value, const char *shown)
{
    size_t length = 0;
    struct display display = {.places = ANY_PLACES, .unit = unit_at_end(shown, &length)};
    if (value[strspn(value, digits)] == '\0' || strpbrk(shown, "/%") != NULL ||
        strpbrk(shown, digits) == NULL)
        return display;
    const double real = strtod(value, NULL);
    for (int places = MAX_LENGTH_PLACES; places >= 0 && fabs(real) < 1e15; places--)
        if (have_same_digits(rounded_to(real, places).text, shown))
            display.places = places;
    return display;
}

static struct decimal decimal_in(struct numeral numeral)
{
    struct decimal number = {0};
    (void)decimal_parse(numeral.text, strlen(numeral.text), &number);
    return number;
}

/* A spreadsheet keeps 15 digits. A difference such as 100.1 - 100 has its noise within those, but
 * still far beyond the ten places that a cell shows at most by itself. */
static struct decimal without_noise(double real)
{
    struct numeral kept;
    (void)snprintf(kept.text, sizeof kept.text, "%.15g", real);
    const struct decimal number = decimal_in(kept);
    if (number.places <= MAX_LENGTH_PLACES)
        return number;
    const struct decimal shown = decimal_in(rounded_to(real, 10));
    return shown.places <= MAX_LENGTH_PLACES && shown.digits != 0 ? shown : number;
}

static enum cell_kind put_number(struct text *out, const char *value, int places)
{
    struct decimal number;
    const enum decimal_fault fault = decimal_parse(value, strlen(value), &number);
    if (fault != DECIMAL_OK || number.places == 0) {
        text_put(out, fault == DECIMAL_OK ? numeral_of_decimal(number).text : value);
        return fault == DECIMAL_OK ? KIND_NUMBER : KIND_TEXT;
    }
    const double real = strtod(value, NULL);
    number = without_noise(real);
    const bool is_finer = places != ANY_PLACES && number.places > places;
    const bool is_endless = is_finer && number.places > MAX_LENGTH_PLACES;
    text_put(out,
             numeral_of_decimal(is_endless ? decimal_in(rounded_to(real, places)) : number).text);
    return is_endless ? KIND_ROUNDED_NUMBER : is_finer ? KIND_FINER_NUMBER : KIND_NUMBER;
}

enum cell_kind shown_number_put(struct text *out, const char *value, struct display display)
{
    if (display.is_date) {
        text_put(out, "a date");
        return KIND_DATE;
    }
    const enum cell_kind kind = put_number(out, value, display.places);
    if (display.unit != NULL)
        text_format(out, " %s", display.unit->name);
    return kind;
}
