/* The commonest layout: the number of items, the container, and then a row for each item.
 * Its formats differ in what the numbers of a row mean. */
#ifndef IMPORTERS_DRAFT_LISTING_H
#define IMPORTERS_DRAFT_LISTING_H

#include "importers/draft/item_lines.h"

/* What the start of such a file looks like. */
struct listing_shape {
    size_t sides;   /* of the container: 1 or 2; 0 if the file does not start like a listing */
    size_t columns; /* in the first row */
    size_t rows;    /* that were looked at for the next two */
    bool numbered;  /* the first column counts up, from 0 or 1 */
    bool has_areas; /* the third column is the product of the first two */
};

struct listing_shape listing_shape(const struct source *source);

/* Fills the draft from the whole file, with these columns unless the user gave others. */
bool listing_read(struct draft *draft, const char *usual_columns, struct error *error);

/* Reads all remaining lines as items. `promised` is the count stated on line `count_line`; it may
 * be of the rows or of the copies. */
bool listing_read_rows(struct lines *lines, const char *usual_columns, size_t promised,
                       size_t count_line, struct draft *draft, struct error *error);

/* Says which of two readings was taken, unless the user chose. */
void listing_note_reading(const struct reading *reading, const char *taken, const char *other);

#endif
