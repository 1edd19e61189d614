/* The part of packdb's own JSON that is for mwisr, ufp and sap. */
#ifndef IMPORTERS_FORMATS_SELECTION_JSON_H
#define IMPORTERS_FORMATS_SELECTION_JSON_H

#include "importers/draft/draft.h"
#include "importers/syntax/json.h"

bool read_selection_document(const struct reading *reading, const struct document *document,
                             enum problem problem, struct error *error);

/* All that follows the name. `space` goes before each item and step. */
void write_selection_members(const struct named_instance *named, const char *space,
                             struct text *out);

#endif
