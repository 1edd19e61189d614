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

static inline bool is_for_people(enum table_format format)
{
    return format != FORMAT_CSV && format != FORMAT_JSON;
}

struct rendering {
    enum table_format format;
    /* In the forms meant for people: ratios, shares and seconds rounded, and short hashes.
     * CSV and JSON always have every digit. */
    bool brief;
    /* The columns are a user's own. Markdown and LaTeX round numbers of more than six places. */
    bool is_query;
    /* The plain table has a line for each column, which suits a single wide row. */
    bool upright;
    /* Of the terminal that a plain table must fit; 0 if it goes elsewhere. */
    size_t width;
    bool has_bold; /* that terminal can show bold type */
    /* By row: the first of the rows that it competes with. The least of their ratios is bold. May
     * be NULL. */
    const size_t *contest_of;
};

#endif
