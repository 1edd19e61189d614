/* A table of values for people to read, with its numbers rounded: plain, Markdown or LaTeX. */
#ifndef REPORTS_RENDER_PAGE_H
#define REPORTS_RENDER_PAGE_H

#include "core/table.h"
#include "core/text.h"
#include "reports/rendering.h"

void render_page(const struct table *table, struct rendering rendering, struct text *out);

#endif
