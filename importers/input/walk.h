/* Finds the files to import in what the user named: files, folders, archives and standard input. */
#ifndef IMPORTERS_INPUT_WALK_H
#define IMPORTERS_INPUT_WALK_H

#include "importers/input/visitor.h"

/* Folders are walked in the natural order of their names, with those inside them. */
bool walk(const char *const *paths, size_t count, const struct visitor *visitor,
          struct error *error);

#endif
