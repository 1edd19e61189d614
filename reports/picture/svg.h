/* A picture as SVG. */
#ifndef REPORTS_PICTURE_SVG_H
#define REPORTS_PICTURE_SVG_H

#include "reports/picture/picture.h"

/* Adds one svg element, which may also stand in an HTML page. */
void svg_write(const struct picture *picture, struct text *out);

#endif
