/* The forms of a table that people read: plain, Markdown and LaTeX, all with aligned columns. */
#ifndef REPORTS_RENDER_PAGE_H
#define REPORTS_RENDER_PAGE_H

#include "core/table.h"
#include "core/text.h"
#include "reports/rendering.h"

void render_page(const struct table *table, struct rendering rendering, struct text *out);

#endif
