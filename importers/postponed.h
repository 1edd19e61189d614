/* Files whose reading waits until the other files of their folders have been met. */
#ifndef IMPORTERS_POSTPONED_H
#define IMPORTERS_POSTPONED_H

#include "core/memory.h"
#include "importers/input/visitor.h"

/* Starts zeroed. */
struct postponed {
    struct found_file *files;
    size_t count, capacity;
    size_t bytes;
    struct arena texts;
};

/* Whether the file can wait. All that wait are held in memory, so their size is limited. */
bool postponed_has_room(const struct postponed *postponed, const struct found_file *file);

/* Takes over the file's content and notes. */
bool postponed_add(struct postponed *postponed, struct found_file *file, struct error *error);

/* Hands each file to the visitor, as the walk did. */
bool postponed_visit(struct postponed *postponed, const struct visitor *visitor,
                     struct error *error);

void postponed_free(struct postponed *postponed);

#endif
