/* Finds a place for an instance whose name belongs to another. */
#ifndef IMPORTERS_FREE_NAME_H
#define IMPORTERS_FREE_NAME_H

#include "core/text.h"
#include "db/names.h"
#include "importers/draft/batch.h"

struct free_name {
    struct phrase suite, name;
};

/* The first place that is free or has this instance already, so the same call finds it again.
 * Another problem or variant goes to a suite such as "hopper-c-rotate", a file read with other
 * options to "hopper-c-2", and an edited file to the name "parts-2". Each move is told in a line
 * of `notes`, once. */
bool free_name_find(struct db *db, const struct named_instance *named, const char *suite,
                    const char *options, struct free_name *place, struct text *notes,
                    struct error *error);

#endif
