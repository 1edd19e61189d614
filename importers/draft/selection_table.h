/* Tables of rectangles at fixed places, of tasks, and of the steps of a profile. */
#ifndef IMPORTERS_DRAFT_SELECTION_TABLE_H
#define IMPORTERS_DRAFT_SELECTION_TABLE_H

#include "importers/draft/selection_draft.h"

enum table_kind {
    TABLE_OTHER,
    TABLE_RECTANGLES,
    TABLE_TASKS,
    TABLE_BUFFERS, /* tasks under MiniMalloc's headings */
    TABLE_PROFILE,
};

enum table_kind table_kind_of(struct source *source);

/* Adds the file's rows. A column that names the problem sets it, unless an option has. */
bool selection_table_read(struct selection_draft *selection, struct source *source,
                          struct error *error);

/* The same for a table of MiniMalloc's, where "upper" is exclusive but "end" is inclusive. */
bool buffer_table_read(struct selection_draft *selection, struct source *source,
                       struct error *error);

/* Replaces the capacity by the profile in the file that the options name, if they name one. */
bool selection_read_profile(struct selection_draft *selection, struct error *error);

#endif
