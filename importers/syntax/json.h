/* JSON through Jansson, with exact decimals and with line numbers for messages. */
#ifndef IMPORTERS_SYNTAX_JSON_H
#define IMPORTERS_SYNTAX_JSON_H

#include "importers/input/source.h"

#include <jansson.h>

/* One object at the top of a file. */
struct document {
    json_t *root;
    const char *text; /* from its opening brace on */
    struct place place;
    size_t number; /* from 1 */
    bool is_alone;
};

typedef bool document_reader(const void *context, const struct document *document,
                             struct error *error);

bool looks_like_json(const struct source *source);

/* The file may hold one object, one a line, or an array of them. */
bool documents_each(const struct source *source, document_reader *reader, const void *context,
                    struct error *error);

typedef bool element_reader(void *context, json_t *object, struct place place, struct error *error);

/* Gives each object in the document's array of that key to the reader. */
bool document_each_in(const struct document *document, const char *key, element_reader *reader,
                      void *context, struct error *error);

/* The document's own name if it has one; else, in a file of several, the file's with a number. */
bool document_name(const struct document *document, const struct source *source, const char *key,
                   struct phrase *name, struct error *error);

/* Fails on a key that is not in the list, which ends with NULL. */
bool json_check_keys(json_t *object, const char *const *keys, struct place place,
                     struct error *error);

/* A number, or a string that holds one. A missing or null value leaves the number as it is. */
bool json_read_number(const json_t *value, const char *what, struct place place,
                      struct decimal *number, struct error *error);

/* True, false, 1 or 0. A missing or null value leaves the flag as it is. */
bool json_read_flag(const json_t *value, const char *what, struct place place, bool *flag,
                    struct error *error);

static inline bool json_is_given(const json_t *value)
{
    return value != NULL && !json_is_null(value);
}

/* A string as it is, or a number spelled into `room`; NULL for anything else. */
const char *json_label(const json_t *value, struct numeral *room);

/* Adds a number. One with more digits than a double is sure to keep is written as a string. */
void json_put_number(struct text *out, int64_t scaled, int places);

#endif
