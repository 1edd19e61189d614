/* A picture as TikZ, lettered in the font of the document that takes it in. */
#ifndef REPORTS_PICTURE_TIKZ_H
#define REPORTS_PICTURE_TIKZ_H

#include "reports/picture/picture.h"

/* Adds one tikzpicture, no larger than the text of an article's page. */
void tikz_write(const struct picture *picture, struct text *out, struct phrase *caveat);

#endif
