/* The numbers before a listing's rows: how many items there are, and the container's sides. */
#ifndef IMPORTERS_DRAFT_LISTING_HEAD_H
#define IMPORTERS_DRAFT_LISTING_HEAD_H

#include "importers/syntax/lines.h"

enum {
    MOST_HEAD_NUMBERS = 16
};

/* Zero where the head does not say. */
struct head {
    size_t count, count_line;
    struct decimal width, height;
    size_t container_line;
};

/* Checks a list such as "m,W,H,skip". Its faults are ERROR_USAGE. */
bool head_check(const char *list, struct error *error);

/* Reads the numbers that the list names, from as many lines as they take. The rows come next. */
bool head_read(struct lines *lines, const char *list, struct head *head, struct error *error);

/* For a file whose head is of no known layout: a list that fits its numbers, or else nothing. */
struct phrase head_guess(const struct source *source);

#endif
