/* Tells by their names which files make one instance: X_items.csv and the companions beside it,
 * as PackingSolver keeps them. */
#ifndef IMPORTERS_INPUT_COMPANIONS_H
#define IMPORTERS_INPUT_COMPANIONS_H

#include "core/text.h"

enum companion {
    COMPANION_BINS,
    COMPANION_DEFECTS,
    COMPANION_PARAMETERS,
    COMPANION_COUNT,
};

/* What follows "X_" in the name of each. */
extern const char *const companion_names[COMPANION_COUNT];

/* The length of the path before "items.csv", compressed or not; -1 if it is no such file. */
int items_prefix_length(const char *path);

/* Whether this is X_bins.csv or the like, compressed or not. */
bool is_companion(const char *path);

typedef bool path_test(void *context, const char *path);

/* Whether this is a companion with an X_items.csv beside it, whose path `items` gets. The caller
 * frees that in any case. */
bool has_items_file(const char *path, path_test *exists, void *context, struct text *items);

#endif
