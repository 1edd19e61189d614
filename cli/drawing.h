/* What the commands that draw share: their options, and writing the picture. */
#ifndef CLI_DRAWING_H
#define CLI_DRAWING_H

#include "cli/call.h"
#include "reports/picture/formats.h"

struct drawing {
    enum picture_format format;
    const char *title; /* NULL for the usual one, and "" for none */
};

/* Reads --format, or else the ending of -o, and --title and --no-title. */
bool drawing_options(const struct call *call, struct drawing *drawing, struct error *error);

/* The title alone. */
bool drawing_title(const struct call *call, const char **title, struct error *error);

/* Adds the picture as a file's bytes, and says if they fall short of it. */
bool spell_picture(const struct picture *picture, enum picture_format format, const char *path,
                   struct text *out, struct error *error);

/* As output_text; frees the picture. */
bool output_picture(struct call *call, struct picture *picture, enum picture_format format, bool ok,
                    struct error *error);

#endif
