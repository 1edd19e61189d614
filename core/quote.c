#include "core/quote.h"

#include <csv.h>
#include <jansson.h>
#include <string.h>

static void add_character(struct text *out, uint32_t character, const char *bytes, size_t length,
                          escape_rule *rule)
{
    const char *replacement = rule != NULL ? rule(character) : NULL;
    if (replacement != NULL)
        text_put(out, replacement);
    else
        text_add(out, bytes, length);
}

static struct phrase spelling(uint32_t character, char first_byte)
{
    struct phrase phrase = {""};
    if (character == '\n' || character == '\t')
        phrase_add(&phrase, "\\%c", character == '\n' ? 'n' : 't');
    else if (character < 0x80 || character == UTF8_INVALID)
        phrase_add(&phrase, "\\x%02x", (unsigned char)first_byte);
    else
        phrase_add(&phrase, "\\u%04x", (unsigned)character);
    return phrase;
}

void quote_visible(struct text *out, const char *string, escape_rule *rule)
{
    const char *end = string + strlen(string);
    while (string < end) {
        const char *start = string;
        const uint32_t character = utf8_next(&string, end);
        if (!is_control_character(character)) {
            add_character(out, character, start, (size_t)(string - start), rule);
            continue;
        }
        const struct phrase spelled = spelling(character, *start);
        for (const char *at = spelled.text; *at != '\0'; at++)
            add_character(out, (unsigned char)*at, at, 1, rule);
    }
}

static const char *xml_rule(uint32_t character)
{
    static const char *const entities[128] = {
        ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;", ['"'] = "&quot;", ['\''] = "&#39;"};
    return character < 128 ? entities[character] : NULL;
}

void quote_xml(struct text *out, const char *string)
{
    quote_visible(out, string, xml_rule);
}

const char *latex_escape(uint32_t character)
{
    static const char *const escapes[128] = {['#'] = "\\#",
                                             ['$'] = "\\$",
                                             ['%'] = "\\%",
                                             ['&'] = "\\&",
                                             ['_'] = "\\_",
                                             ['{'] = "\\{",
                                             ['}'] = "\\}",
                                             ['['] = "{[}",
                                             [']'] = "{]}",
                                             ['*'] = "{*}",
                                             ['\\'] = "\\textbackslash{}",
                                             ['^'] = "\\textasciicircum{}",
                                             ['~'] = "\\textasciitilde{}",
                                             ['<'] = "\\textless{}",
                                             ['>'] = "\\textgreater{}",
                                             ['|'] = "\\textbar{}"};
    return character < 128 ? escapes[character] : NULL;
}

static int add_dumped(const char *bytes, size_t length, void *out)
{
    text_add(out, bytes, length);
    return 0;
}

void quote_json(struct text *out, const char *string)
{
    struct text spelled = {0};
    if (utf8_valid_prefix(string, strlen(string)) < strlen(string)) {
        quote_visible(&spelled, string, NULL);
        string = text_string(&spelled);
    }
    json_t *value = json_string(string);
    out->failed |= spelled.failed || value == NULL ||
                   json_dump_callback(value, add_dumped, out, JSON_ENCODE_ANY) != 0;
    json_decref(value);
    text_free(&spelled);
}

/* Apostrophes that stand before a formula count as part of it, so that unquoting is exact. */
static bool looks_like_formula(const char *string)
{
    string += strspn(string, "' ");
    return *string != '\0' && strchr("=+-@\t\r", *string) != NULL;
}

void quote_csv(struct text *out, const char *string)
{
    struct text field = {0};
    text_format(&field, "%s%s", looks_like_formula(string) ? "'" : "", string);
    const char *chars = text_string(&field);
    const bool padded = field.length > 0 && (chars[0] == ' ' || chars[field.length - 1] == ' ');
    if (!padded && strpbrk(chars, ",;\"\t\r\n") == NULL) {
        text_put(out, chars);
    } else {
        const size_t length = csv_write(NULL, 0, chars, field.length);
        char *quoted = malloc(length);
        if (quoted != NULL)
            text_add(out, quoted, csv_write(quoted, length, chars, field.length));
        out->failed |= quoted == NULL;
        free(quoted);
    }
    out->failed |= field.failed;
    text_free(&field);
}

const char *unquote_csv(const char *field)
{
    return field[0] == '\'' && looks_like_formula(field) ? field + 1 : field;
}
