/* A number in a file, with a message that names its place if it is none. */
#ifndef IMPORTERS_SYNTAX_NUMBER_H
#define IMPORTERS_SYNTAX_NUMBER_H

#include "core/decimal.h"
#include "core/error.h"

/* `what` is its role, for the message: "the width". */
bool read_number(const char *text, size_t length, const char *what, struct place place,
                 struct decimal *number, struct error *error);

#endif
