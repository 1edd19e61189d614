/* The choices of how a table is printed. */
#ifndef REPORTS_RENDERING_H
#define REPORTS_RENDERING_H

#include <stdbool.h>
#include <stddef.h>

enum table_format {
    FORMAT_TABLE,
    FORMAT_CSV,
    FORMAT_JSON,
    FORMAT_MARKDOWN,
    FORMAT_LATEX,
};

struct rendering {
    enum table_format format;
    /* In the forms meant for people: ratios, shares and seconds rounded, and short hashes.
     * CSV and JSON always have every digit. */
    bool brief;
    /* The plain table has a line for each column, which suits a single wide row. */
    bool upright;
    /* By row: the first of the rows that it competes with. In Markdown and LaTeX the least of their
     * ratios is bold. May be NULL. */
    const size_t *contest_of;
};

#endif
