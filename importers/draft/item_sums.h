/* Adds up the sides in a table of items, to know a row of sums by its figures. */
#ifndef IMPORTERS_DRAFT_ITEM_SUMS_H
#define IMPORTERS_DRAFT_ITEM_SUMS_H

#include "importers/draft/draft.h"

/* Starts zeroed. The sums only recognise a row, and enter no instance, so they need not be exact.
 */
struct item_sums {
    struct running_sum {
        size_t rows;
        double once[2], by_copies[2]; /* for w and h */
    } all, section;
};

void item_sums_add(struct item_sums *sums, const struct row *row);

/* How many rows the given sides are the sums of, counting each row once or by its copies: all rows
 * so far, or those of the section. 0 if they are no such sums. */
size_t item_sums_match(const struct item_sums *sums, const struct row *row);

static inline void item_sums_end_section(struct item_sums *sums)
{
    sums->section = (struct running_sum){0};
}

#endif
