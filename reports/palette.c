#include "reports/palette.h"

#include "core/integers.h"
#include "db/query.h"
#include "sql/sql.h"

#include <string.h>

/* Okabe and Ito's colours less yellow and black, then five more that show on white and on black. */
static const char *const colours[] = {"#0072b2", "#e69f00", "#009e73", "#cc79a7",
                                      "#d55e00", "#56b4e9", "#888888", "#8a4fd0",
                                      "#999933", "#c2285c", "#a0693a"};

/* The three counts share no divisor, so the first 385 algorithms differ in one way or another. */
static const double dashes[][7] = {
    {0}, {9, 3}, {2, 2.5}, {10, 3, 2, 3}, {4.5, 3.5}, {15, 3}, {8, 2.5, 2, 2.5, 2, 2.5}};
static const struct {
    int corners;
    double turn;
} markers[] = {{12, 0}, {4, 0.5}, {3, 0}, {4, 0}, {3, 0.5}};

bool palette_load(struct db *db, struct palette *palette, struct error *error)
{
    return db_query(db, sql_report_palette, NULL, &palette->places, error);
}

void palette_free(struct palette *palette)
{
    table_free(&palette->places);
}

struct look palette_look(const struct palette *palette, const char *algorithm)
{
    size_t place = 0;
    for (size_t i = 0; i < table_rows(&palette->places); i++)
        if (strcmp(table_row(&palette->places, i)->text, algorithm) == 0)
            place = (size_t)table_row(&palette->places, i)[1].integer;
    const size_t marker = place % COUNT_OF(markers);
    return (struct look){colours[place % COUNT_OF(colours)], dashes[place % COUNT_OF(dashes)],
                         markers[marker].corners, markers[marker].turn};
}
