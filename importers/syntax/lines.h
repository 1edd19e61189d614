/* The lines of a plain text layout, as words. Empty lines and "#" comments are passed over. */
#ifndef IMPORTERS_SYNTAX_LINES_H
#define IMPORTERS_SYNTAX_LINES_H

#include "importers/input/source.h"

enum {
    MAX_WORDS = 16
};

/* A copy of this remembers the position. */
struct lines {
    const char *rest;
    const char *separators;
    struct place place; /* of the line last read */
    size_t count;       /* of its words; only the first MAX_WORDS are kept */
    struct word {
        const char *start;
        size_t length;
    } words[MAX_WORDS];
};

/* Words are parted by spaces and tabs. */
struct lines lines_of(const struct source *source);

/* Moves to the next line; false, with no words, at the end. */
bool lines_next(struct lines *lines);

/* How many words at the start of the line are numbers. */
size_t lines_leading_numbers(const struct lines *lines);

bool lines_word_is(const struct lines *lines, size_t word, const char *text);

/* `what` is the word's role, for the message: "the width". */
bool lines_number(const struct lines *lines, size_t word, const char *what, struct decimal *number,
                  struct error *error);

/* A whole number from 1 to MAX_RECTANGLES. */
bool lines_count(const struct lines *lines, size_t word, const char *what, size_t *count,
                 struct error *error);

/* Moves to the next line, which must start with just so many numbers. A remark may follow them. */
bool lines_expect(struct lines *lines, size_t numbers, const char *what, struct error *error);

#endif
