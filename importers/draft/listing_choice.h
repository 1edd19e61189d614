/* Reads a listing in the layout that the evidence favours: its own numbers first, then a known
 * hash, then the other files of its folder. A doubt gets a note, and a toss-up is refused. */
#ifndef IMPORTERS_DRAFT_LISTING_CHOICE_H
#define IMPORTERS_DRAFT_LISTING_CHOICE_H

#include "importers/draft/listing.h"

/* Where the head's lines put the count, which is a weak sign of what the rows are. */
enum opening {
    OPENING_COUNT_FIRST, /* m; W H, or m; W */
    OPENING_SIZE_FIRST,  /* W H; m */
    OPENING_ONE_LINE,    /* W H m, or m W H */
    OPENING_LISTED,      /* by --head */
};

/* Adds the file's instance to the batch. `named` are the columns that the format stands for when
 * --from names it, or NULL if it leaves them open. */
bool listing_import(const struct reading *reading, enum opening opening, const char *named,
                    struct error *error);

#endif
