/* A document that flows down a picture: over pages of A4, or down one page without end. */
#ifndef REPORTS_PAGES_H
#define REPORTS_PAGES_H

#include "core/table.h"
#include "reports/picture/picture.h"

/* In pixels. */
#define TEXT_WIDTH 860.0
#define TEXT_HEIGHT 1260.0

/* Its writer draws from x = 0 to TEXT_WIDTH, and from y = 0 down; then it calls pages_advance. */
struct pages {
    struct picture picture;
    const char *name; /* for the foot of each page */
    size_t count;
};

struct pages pages_begin(bool has_paper);

/* Starts a part of the document, on a new page if there is paper. The name is not copied. */
void pages_open(struct pages *pages, const char *name);

/* Turns the page, unless this much still fits or the page is empty. */
void pages_reserve(struct pages *pages, double height);
void pages_advance(struct pages *pages, double height);

/* The height that the table takes if it is not broken. */
double pages_table_height(const struct table *table);

/* Sets the table in as many blocks side by side as fit, over as many pages as it takes. With
 * `has_boxes`, each row has one to tick. The heading is repeated after a page break. */
void pages_table(struct pages *pages, const struct table *table, bool has_boxes,
                 const char *heading);

#endif
