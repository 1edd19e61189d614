/* What the worksheets of an .xlsx file share: their list, the strings, and the number formats. */
#ifndef IMPORTERS_SYNTAX_XLSX_INDEX_H
#define IMPORTERS_SYNTAX_XLSX_INDEX_H

#include "core/memory.h"
#include "importers/syntax/shown_number.h"
#include "importers/syntax/worksheets.h"

struct xlsx_index {
    struct xlsx_sheet {
        const char *name, *relation;
        const char *part; /* NULL for a chart or the like */
        bool is_hidden, is_related;
    } * sheets;
    size_t sheet_count, sheet_capacity;
    struct text strings; /* each ends with a zero */
    uint32_t *string_starts;
    size_t string_count, string_capacity;
    struct display *styles;
    size_t style_count, style_capacity;
    /* The writer has left the formulas for the spreadsheet to work out. */
    bool awaits_calculation;
    struct arena arena;
};

/* The caller frees the index, also after a failure. */
bool xlsx_index_read(struct xml_parts *parts, struct xlsx_index *index, struct error *error);
void xlsx_index_free(struct xlsx_index *index);

/* Follows the tags of a string, whose text lies in runs, beside which may stand its pronunciation.
 */
struct rich_text {
    bool in_text, in_pronunciation;
};

void rich_text_follow(struct rich_text *rich, const char *tag, bool opens);

/* Undoes escapes such as _x000D_, in place. */
void xlsx_unescape(struct text *text);

#endif
