#include "importers/syntax/xml_parts.h"

#include "core/integers.h"
#include "core/memory.h"
#include "importers/input/bytes.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MOST_PARTS = 10000,
    CHUNK_BYTES = 1 << 18,
    PARSER_MB = 8,
};

static bool keep_part(void *context, const char *name, struct text *bytes, const char *fault,
                      struct error *error)
{
    struct xml_parts *parts = context;
    if (name == NULL || (!ends_with(name, ".xml") && !ends_with(name, ".rels")))
        return true;
    if (fault != NULL)
        return FAIL(error, "%s: the workbook is damaged: %s %s", parts->path, name, fault);
    if (parts->count == MOST_PARTS)
        return FAIL(error, "%s: past the limit of %d files in a workbook", parts->path, MOST_PARTS);
    struct xml_part *grown =
        array_grow(parts->at, &parts->capacity, parts->count + 1, sizeof *grown);
    if (grown == NULL)
        return FAIL_MEMORY(error);
    parts->at = grown;
    struct xml_part *part = &grown[parts->count++];
    *part = (struct xml_part){.bytes = *bytes};
    *bytes = (struct text){0};
    text_put(&part->name, name);
    return !part->name.failed || FAIL_MEMORY(error);
}

bool xml_parts_unzip(struct xml_parts *parts, const struct text *zip, struct error *error)
{
    return archive_each(parts->path, zip, &parts->allowance, keep_part, parts, error);
}

struct xml_part *xml_parts_find(const struct xml_parts *parts, const char *name)
{
    for (size_t i = 0; i < parts->count; i++)
        if (strcasecmp(text_string(&parts->at[i].name), name) == 0)
            return &parts->at[i];
    return NULL;
}

bool xml_parts_charge(struct xml_parts *parts, size_t bytes, struct error *error)
{
    if (bytes > parts->allowance.total)
        return FAIL(error, "inflates past the limit of %s",
                    allowance_limit(&parts->allowance).text);
    parts->allowance.total -= bytes;
    return true;
}

void xml_parts_free(struct xml_parts *parts)
{
    for (size_t i = 0; i < parts->count; i++) {
        text_free(&parts->at[i].name);
        text_free(&parts->at[i].bytes);
    }
    free(parts->at);
}

/* Expat keeps every open element, every distinct name and the whole of the current tag. One limit
 * on what it asks for bounds all three. Its allocator gets no context, hence the variable. */
static _Thread_local size_t parser_bytes;

static bool parser_is_past_limit(void)
{
    return parser_bytes > (size_t)PARSER_MB * MEGABYTE;
}

static void *limited_realloc(void *block, size_t size)
{
    parser_bytes += size;
    return parser_is_past_limit() ? NULL : realloc(block, size);
}

static void *limited_malloc(size_t size)
{
    return limited_realloc(NULL, size);
}

struct parsing {
    XML_Parser parser;
    const struct xml_handlers *handlers;
    void *context;
    struct error *error;
    bool failed; /* in a handler. Expat may call more of them before it stops */
    bool has_doctype;
};

static const char *without_prefix(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon != NULL ? colon + 1 : name;
}

static void go_on_if(struct parsing *parsing, bool ok)
{
    parsing->failed = !ok;
    if (!ok)
        (void)XML_StopParser(parsing->parser, XML_FALSE);
}

static void on_open(void *context, const char *name, const char **attributes)
{
    struct parsing *parsing = context;
    if (!parsing->failed)
        go_on_if(parsing, parsing->handlers->open(parsing->context, without_prefix(name),
                                                  attributes, parsing->error));
}

static void on_close(void *context, const char *name)
{
    struct parsing *parsing = context;
    if (!parsing->failed && parsing->handlers->close != NULL)
        go_on_if(parsing,
                 parsing->handlers->close(parsing->context, without_prefix(name), parsing->error));
}

static void on_text(void *context, const char *chars, int length)
{
    struct parsing *parsing = context;
    if (!parsing->failed && parsing->handlers->text != NULL)
        go_on_if(parsing,
                 parsing->handlers->text(parsing->context, chars, (size_t)length, parsing->error));
}

/* No spreadsheet writes one, and only there can entities be declared. */
static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    struct parsing *parsing = context;
    parsing->has_doctype = true;
    go_on_if(parsing, false);
}

static bool feed(XML_Parser parser, const struct text *bytes)
{
    size_t done = 0;
    do {
        const size_t length = (size_t)min64((int64_t)(bytes->length - done), CHUNK_BYTES);
        if (XML_Parse(parser, text_string(bytes) + done, (int)length,
                      done + length == bytes->length) != XML_STATUS_OK)
            return false;
        done += length;
    } while (done < bytes->length);
    return true;
}

static bool fail_in_part(const struct parsing *parsing, const char *path, const char *name)
{
    struct error *error = parsing->error;
    const enum XML_Error code = XML_GetErrorCode(parsing->parser);
    const size_t line = XML_GetCurrentLineNumber(parsing->parser);
    if (parsing->has_doctype)
        return FAIL(error,
                    "%s/%s:%zu: a DOCTYPE is refused, as its entities could expand without limit",
                    path, name, line);
    if (parsing->failed)
        return false;
    if (parser_is_past_limit())
        return FAIL(error,
                    "%s/%s:%zu: its tags are past the limit of %d MB in length, depth or variety",
                    path, name, line, PARSER_MB);
    if (code == XML_ERROR_NO_MEMORY)
        return FAIL_MEMORY(error);
    return FAIL(error, "%s/%s:%zu: the workbook is damaged, or has a password: %s", path, name,
                line, XML_ErrorString(code));
}

bool xml_parts_read(const struct xml_parts *parts, const char *name,
                    const struct xml_handlers *handlers, void *context, struct error *error)
{
    static const XML_Memory_Handling_Suite limited = {limited_malloc, limited_realloc, free};
    const struct xml_part *part = xml_parts_find(parts, name);
    if (part == NULL)
        return FAIL(error, "%s: the workbook is damaged: it lacks %s", parts->path, name);
    parser_bytes = 0;
    struct parsing parsing = {.parser = XML_ParserCreate_MM(NULL, &limited, NULL),
                              .handlers = handlers,
                              .context = context,
                              .error = error};
    if (parsing.parser == NULL)
        return FAIL_MEMORY(error);
    XML_SetUserData(parsing.parser, &parsing);
    XML_SetElementHandler(parsing.parser, on_open, on_close);
    XML_SetCharacterDataHandler(parsing.parser, on_text);
    XML_SetStartDoctypeDeclHandler(parsing.parser, on_doctype);
    const bool ok = feed(parsing.parser, &part->bytes) || fail_in_part(&parsing, parts->path, name);
    XML_ParserFree(parsing.parser);
    return ok;
}

const char *xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes != NULL; attributes += 2)
        if (strcmp(without_prefix(attributes[0]), name) == 0)
            return attributes[1];
    return "";
}

bool xml_flag(const char **attributes, const char *name)
{
    const char *value = xml_attribute(attributes, name);
    return strcmp(value, "1") == 0 || strcmp(value, "true") == 0;
}
