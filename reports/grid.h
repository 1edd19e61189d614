/* A table for people, with each cell spelled for its format and measured, but not yet laid out. */
#ifndef REPORTS_GRID_H
#define REPORTS_GRID_H

#include "core/memory.h"
#include "core/text.h"
#include "reports/rendering.h"

struct spelled {
    const char *text;
    size_t width; /* in places on a terminal */
};

struct grid_column {
    /* Neighbours with the same `heading.text`, as a pointer, stand under one heading. NULL for
     * none. The detail is the heading's second line. */
    struct spelled heading, detail;
    bool is_text;   /* and so set flush left */
    bool has_signs; /* so cells without one keep its place free */
    size_t width;
};

/* What follows a figure. */
enum sign {
    SIGN_NONE,
    SIGN_PROVEN,
    SIGN_PUBLISHED,
    SIGN_PARTIAL,
    SIGN_COUNT,
};

struct emphasis {
    bool is_bold;
    enum sign sign;
};

/* Once memory runs out it takes nothing more, so one check at the end suffices. */
struct grid {
    struct rendering rendering;
    struct grid_column *columns;
    size_t column_count;
    struct spelled *cells; /* row by row, from the names; an upright one skips NULL texts */
    size_t count, capacity;
    size_t first_total;             /* the row above which a rule is drawn, or 0 */
    size_t keys;                    /* how many columns name a row; 0 to have that guessed */
    const char *legend[SIGN_COUNT]; /* for the signs in use, in words that need no escapes */
    struct arena arena;
    struct text scratch;
    bool failed;
};

void grid_start(struct grid *grid, size_t columns, struct rendering rendering);
void grid_free(struct grid *grid);

/* Any text, made harmless for the format. It lives as long as the grid. */
struct spelled grid_spell(struct grid *grid, const char *text);

/* Each of these appends a cell. A figure is one of packdb's own phrases, and is not escaped. */
void grid_add(struct grid *grid, struct spelled cell);
void grid_add_text(struct grid *grid, const char *text);
void grid_add_figure(struct grid *grid, const char *figure, struct emphasis emphasis);
void grid_add_nothing(struct grid *grid);
void grid_add_infinity(struct grid *grid, bool is_negative);

/* As a legend shows it. */
const char *grid_sign(const struct grid *grid, enum sign sign);

/* With the one that names the columns. */
size_t grid_rows(const struct grid *grid);
struct spelled grid_cell(const struct grid *grid, size_t row, size_t column);

/* The column after the last that shares this one's heading. */
size_t grid_span_end(const struct grid *grid, size_t column);

/* How many places a character takes on a terminal. */
size_t character_width(uint32_t character);

#endif
