/* The published values that packdb ships, in values.csv, looked up by an instance's hash. */
#ifndef IMPORTERS_PUBLISHED_LITERATURE_H
#define IMPORTERS_PUBLISHED_LITERATURE_H

#include "core/bound.h"
#include "core/instance.h"
#include "core/text.h"

struct published_value {
    struct phrase name, source;
    enum reference_kind kind;
    int64_t value;      /* in the instance's scaled units */
    bool is_transposed; /* it was published for the instance with widths and heights exchanged */
};

/* Starts zeroed; free() `at`. */
struct published_values {
    struct published_value *at;
    size_t count, capacity;
};

enum {
    MOST_TRANSPOSED_TYPES = 100000
};

/* Adds the values of the instance, and then those of its transpose. That takes a sorted copy of the
 * items, so it is left out where they are of more than MOST_TRANSPOSED_TYPES types. */
bool literature_find(const struct instance *instance, struct published_values *values,
                     struct error *error);

/* Whether there is a value for these items in this container, with or without rotation and
 * guillotine cuts. The instance must have neither, and is changed. */
bool literature_knows_items(struct instance *instance, bool *is_known, struct error *error);

/* The table itself. */
extern const char literature_text[];

#endif
