/* How an algorithm looks, which is the same in every figure made from one database. */
#ifndef REPORTS_PALETTE_H
#define REPORTS_PALETTE_H

#include "core/table.h"
#include "db/db.h"

struct palette {
    struct table places; /* each name of an algorithm, and its number */
};

/* Dashes and markers tell lines apart in grey, and where the colours begin to repeat. */
struct look {
    const char *colour;
    const double *dashes; /* as a style takes them */
    int corners;          /* of its marker, a regular polygon */
    double turn;          /* of that polygon, as a share of the angle between its corners */
};

/* The caller frees the palette, also after a failure. */
bool palette_load(struct db *db, struct palette *palette, struct error *error);
void palette_free(struct palette *palette);

struct look palette_look(const struct palette *palette, const char *algorithm);

#endif
