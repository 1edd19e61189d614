/* Data, on standard output or in the file of -o. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "cli/call.h"
#include "reports/render.h"

/* Writes to a path, or to standard output for NULL or "-". It never writes over the database. */
bool output_to(const struct call *call, const char *path, const struct text *text,
               struct error *error);

/* A command's result: writes it where -o says, if `ok`, and frees the text. The database is closed
 * first, as closing locks it for a moment, and the next program in a pipe may be about to read it.
 */
bool output_text(struct call *call, struct text *text, bool ok, struct error *error);

/* Reads --format. Without it, the ending of -o's file tells. */
bool output_format(const struct call *call, enum table_format *format, struct error *error);

/* Fills in that format, and what the terminal is like if the output goes to one. */
bool output_rendering(const struct call *call, struct rendering *rendering, struct error *error);

/* As output_text, for what has been rendered so. */
bool output_rendered(struct call *call, struct text *text, struct rendering rendering, bool ok,
                     struct error *error);

/* As output_text, for a table; the rendering's format comes from the call. */
bool output_table(struct call *call, struct table *table, struct rendering rendering, bool ok,
                  struct error *error);

#endif
