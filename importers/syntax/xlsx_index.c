#include "importers/syntax/xlsx_index.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_FORMATS = 1 << 16 /* in a workbook, by Excel's own limit */
};

struct indexing {
    struct xml_parts *parts;
    struct xlsx_index *index;
    size_t relations;
    const char *strings_part, *styles_part;
    struct rich_text rich;
    struct text string;
    struct own_format {
        bool is_defined;
        struct display display;
    } * formats;
    bool in_formats, in_cell_styles;
};

void rich_text_follow(struct rich_text *rich, const char *tag, bool opens)
{
    if (strcmp(tag, "rPh") == 0)
        rich->in_pronunciation = opens;
    else if (strcmp(tag, "t") == 0)
        rich->in_text = opens && !rich->in_pronunciation;
}

void xlsx_unescape(struct text *text)
{
    if (strstr(text_string(text), "_x00") == NULL)
        return;
    char *out = text->chars;
    for (const char *at = text->chars; *at != '\0'; at++) {
        const bool is_escape = starts_with(at, "_x00") && at[4] <= '7' &&
                               strspn(at + 4, "0123456789abcdefABCDEF") == 2 && at[6] == '_';
        *out++ = (char)(is_escape ? max64(strtol(at + 4, NULL, 16), ' ') : *at);
        at += is_escape ? 6 : 0;
    }
    *out = '\0';
    text->length = (size_t)(out - text->chars);
}

static const char *keep(struct indexing *indexing, const char *text)
{
    return arena_text(&indexing->index->arena, text, strnlen(text, sizeof(struct phrase)));
}

static bool fail_past_worksheets(const struct indexing *indexing, struct error *error)
{
    return FAIL(error, "%s: past the limit of %d worksheets", indexing->parts->path,
                MAX_WORKSHEETS);
}

static bool open_in_workbook(void *context, const char *tag, const char **attributes,
                             struct error *error)
{
    struct indexing *indexing = context;
    struct xlsx_index *index = indexing->index;
    if (strcmp(tag, "calcPr") == 0)
        index->awaits_calculation = xml_flag(attributes, "fullCalcOnLoad");
    if (strcmp(tag, "sheet") != 0)
        return true;
    if (index->sheet_count == MAX_WORKSHEETS)
        return fail_past_worksheets(indexing, error);
    const struct xlsx_sheet sheet = {
        .name = keep(indexing, xml_attribute(attributes, "name")),
        .relation = keep(indexing, xml_attribute(attributes, "id")),
        .is_hidden = ends_with(xml_attribute(attributes, "state"), "hidden"),
    };
    struct xlsx_sheet *grown =
        array_grow(index->sheets, &index->sheet_capacity, index->sheet_count + 1, sizeof sheet);
    index->sheets = grown != NULL ? grown : index->sheets;
    if (grown == NULL || sheet.name == NULL || sheet.relation == NULL)
        return FAIL_MEMORY(error);
    grown[index->sheet_count++] = sheet;
    return true;
}

static bool open_in_relations(void *context, const char *tag, const char **attributes,
                              struct error *error)
{
    struct indexing *indexing = context;
    if (strcmp(tag, "Relationship") != 0)
        return true;
    if (++indexing->relations > (size_t)10 * MAX_WORKSHEETS)
        return fail_past_worksheets(indexing, error);
    const char *type = xml_attribute(attributes, "Type");
    const char *target = xml_attribute(attributes, "Target");
    const char *id = xml_attribute(attributes, "Id");
    struct phrase name = {""};
    phrase_add(&name, "%s%s", target[0] == '/' ? "" : "xl/", target + (target[0] == '/'));
    const char *part = keep(indexing, name.text);
    if (ends_with(type, "/sharedStrings"))
        indexing->strings_part = part;
    if (ends_with(type, "/styles"))
        indexing->styles_part = part;
    for (size_t i = 0; i < indexing->index->sheet_count; i++) {
        struct xlsx_sheet *sheet = &indexing->index->sheets[i];
        if (strcmp(sheet->relation, id) == 0) {
            sheet->is_related = true;
            sheet->part = ends_with(type, "/worksheet") ? part : NULL;
        }
    }
    return part != NULL || FAIL_MEMORY(error);
}

static bool open_in_strings(void *context, const char *tag, const char **attributes,
                            struct error *error)
{
    (void)attributes, (void)error;
    rich_text_follow(&((struct indexing *)context)->rich, tag, true);
    return true;
}

static struct place place_of_string(const struct indexing *indexing)
{
    return (struct place){indexing->parts->path, 0};
}

static bool text_in_strings(void *context, const char *chars, size_t length, struct error *error)
{
    struct indexing *indexing = context;
    return !indexing->rich.in_text ||
           cell_text_add(&indexing->string, chars, length, place_of_string(indexing), error);
}

static bool close_in_strings(void *context, const char *tag, struct error *error)
{
    struct indexing *indexing = context;
    struct xlsx_index *index = indexing->index;
    struct text *string = &indexing->string;
    rich_text_follow(&indexing->rich, tag, false);
    if (strcmp(tag, "si") != 0)
        return true;
    text_put(string, "");
    xlsx_unescape(string);
    if (!xml_parts_charge(indexing->parts, string->length + 1 + sizeof(uint32_t), error)) {
        error_locate(error, place_of_string(indexing));
        return false;
    }
    uint32_t *grown = array_grow(index->string_starts, &index->string_capacity,
                                 index->string_count + 1, sizeof *grown);
    if (grown == NULL)
        return FAIL_MEMORY(error);
    index->string_starts = grown;
    grown[index->string_count++] = (uint32_t)index->strings.length;
    text_add(&index->strings, text_string(string), string->length + 1);
    string->length = 0;
    return (!index->strings.failed && !string->failed) || FAIL_MEMORY(error);
}

static bool add_style(struct indexing *indexing, int64_t format, struct error *error)
{
    struct xlsx_index *index = indexing->index;
    if (index->style_count == MOST_FORMATS)
        return FAIL(error, "%s: past the limit of %d cell formats", indexing->parts->path,
                    MOST_FORMATS);
    struct display *grown =
        array_grow(index->styles, &index->style_capacity, index->style_count + 1, sizeof *grown);
    if (grown == NULL)
        return FAIL_MEMORY(error);
    index->styles = grown;
    const struct own_format *own = &indexing->formats[format];
    grown[index->style_count++] = own->is_defined ? own->display : display_of_builtin(format);
    return true;
}

/* Conditional formats and named styles have tags of the same names. */
static bool close_in_styles(void *context, const char *tag, struct error *error)
{
    (void)error;
    struct indexing *indexing = context;
    indexing->in_formats &= strcmp(tag, "numFmts") != 0;
    indexing->in_cell_styles &= strcmp(tag, "cellXfs") != 0;
    return true;
}

static bool open_in_styles(void *context, const char *tag, const char **attributes,
                           struct error *error)
{
    struct indexing *indexing = context;
    indexing->in_formats |= strcmp(tag, "numFmts") == 0;
    indexing->in_cell_styles |= strcmp(tag, "cellXfs") == 0;
    int64_t id = 0;
    const bool has_id =
        whole_parse(xml_attribute(attributes, "numFmtId"), 0, MOST_FORMATS - 1, &id);
    if (indexing->in_formats && has_id && !indexing->formats[id].is_defined)
        indexing->formats[id] =
            (struct own_format){true, display_of_code(xml_attribute(attributes, "formatCode"))};
    return !indexing->in_cell_styles || strcmp(tag, "xf") != 0 || add_style(indexing, id, error);
}

bool xlsx_index_read(struct xml_parts *parts, struct xlsx_index *index, struct error *error)
{
    static const struct xml_handlers workbook = {.open = open_in_workbook};
    static const struct xml_handlers relations = {.open = open_in_relations};
    static const struct xml_handlers strings = {open_in_strings, close_in_strings, text_in_strings};
    static const struct xml_handlers styles = {.open = open_in_styles, .close = close_in_styles};
    *index = (struct xlsx_index){0};
    struct indexing indexing = {.parts = parts, .index = index};
    indexing.formats = array_new(MOST_FORMATS, sizeof *indexing.formats);
    const bool ok =
        (indexing.formats != NULL || FAIL_MEMORY(error)) &&
        xml_parts_read(parts, "xl/workbook.xml", &workbook, &indexing, error) &&
        xml_parts_read(parts, "xl/_rels/workbook.xml.rels", &relations, &indexing, error) &&
        /* Some programs name a table of strings without writing one. */
        (indexing.strings_part == NULL || xml_parts_find(parts, indexing.strings_part) == NULL ||
         xml_parts_read(parts, indexing.strings_part, &strings, &indexing, error)) &&
        (indexing.styles_part == NULL ||
         xml_parts_read(parts, indexing.styles_part, &styles, &indexing, error));
    free(indexing.formats);
    text_free(&indexing.string);
    return ok;
}

void xlsx_index_free(struct xlsx_index *index)
{
    free(index->sheets);
    text_free(&index->strings);
    free(index->string_starts);
    free(index->styles);
    arena_free(&index->arena);
}
