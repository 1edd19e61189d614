/* The XML files inside a workbook, read through Expat within limits. */
#ifndef IMPORTERS_SYNTAX_XML_PARTS_H
#define IMPORTERS_SYNTAX_XML_PARTS_H

#include "importers/input/archive.h"

struct xml_parts {
    const char *path;
    struct allowance allowance; /* for the parts and for all that is made of them */
    struct xml_part {
        struct text name, bytes;
        bool is_spent; /* for the reader to set, so that no part serves as many worksheets */
    } * at;
    size_t count, capacity;
};

/* Start with the path and the allowance. The caller frees the parts, also after a failure. */
bool xml_parts_unzip(struct xml_parts *parts, const struct text *zip, struct error *error);

/* NULL if there is no such part. */
struct xml_part *xml_parts_find(const struct xml_parts *parts, const char *name);

/* Takes that many bytes from the allowance. The error has no place yet. */
bool xml_parts_charge(struct xml_parts *parts, size_t bytes, struct error *error);

void xml_parts_free(struct xml_parts *parts);

/* Names come without their prefixes. The last two may be NULL. */
struct xml_handlers {
    bool (*open)(void *context, const char *name, const char **attributes, struct error *error);
    bool (*close)(void *context, const char *name, struct error *error);
    bool (*text)(void *context, const char *chars, size_t length, struct error *error);
};

/* Fails if the part is missing. */
bool xml_parts_read(const struct xml_parts *parts, const char *name,
                    const struct xml_handlers *handlers, void *context, struct error *error);

/* The value of the first attribute with this name under any prefix; "" if there is none. */
const char *xml_attribute(const char **attributes, const char *name);

/* Whether the attribute is there as "1" or "true". */
bool xml_flag(const char **attributes, const char *name);

#endif
