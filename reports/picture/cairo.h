/* A picture as PDF or PNG. The caller has loaded the library. */
#ifndef REPORTS_PICTURE_CAIRO_H
#define REPORTS_PICTURE_CAIRO_H

#include "reports/picture/picture.h"

bool pdf_write(const struct picture *picture, struct text *out, struct phrase *caveat,
               struct error *error);
bool png_write(const struct picture *picture, struct text *out, struct phrase *caveat,
               struct error *error);

#endif
