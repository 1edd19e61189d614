/* A table as text, in one of five forms. */
#ifndef REPORTS_RENDER_H
#define REPORTS_RENDER_H

#include "core/table.h"
#include "core/text.h"
#include "reports/rendering.h"

/* Indexed by the format; ends with NULL. */
extern const char *const table_format_names[];

void render(const struct table *table, struct rendering rendering, struct text *out);

#endif
