/* Tells the files of a collection that are no instances by their content: packings, and prose. */
#ifndef IMPORTERS_STRAYS_H
#define IMPORTERS_STRAYS_H

#include "importers/draft/draft.h"

/* Whether the decoded file is a solver's result. */
bool is_packing(const struct reading *reading);

/* Whether it is text with numbers only here and there, which cannot be an instance in a layout that
 * packdb does not know. */
bool is_prose(const struct source *source);

#endif
