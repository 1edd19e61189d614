/* The words by which a cut list says how the grain runs in a part. */
#ifndef IMPORTERS_SYNTAX_GRAIN_H
#define IMPORTERS_SYNTAX_GRAIN_H

#include <stdbool.h>

enum grain {
    GRAIN_UNKNOWN, /* the cell has no such word */
    GRAIN_NONE,
    GRAIN_ALONG,  /* the side that is read as w */
    GRAIN_ACROSS, /* along the other side */
};

/* Words that name a side count only if the table has a length; else the width would be w. */
enum grain grain_of(const char *cell, bool has_length);

#endif
