/* The formats in which a picture is written. */
#ifndef REPORTS_PICTURE_FORMATS_H
#define REPORTS_PICTURE_FORMATS_H

#include "reports/picture/picture.h"

enum picture_format {
    PICTURE_SVG,
    PICTURE_PDF,
    PICTURE_PNG,
    PICTURE_TIKZ,
};

/* Indexed by the format; ends with NULL. */
extern const char *const picture_format_names[];

/* The format that the path's ending names, or -1. */
int picture_format_of(const char *path);

/* Fails if the format needs a library that this machine lacks. */
bool picture_format_check(enum picture_format format, struct error *error);

/* Adds a whole file. `caveat`, which may be NULL, gets a sentence if the file falls short. */
bool picture_write(const struct picture *picture, enum picture_format format, struct text *out,
                   struct phrase *caveat, struct error *error);

#endif
