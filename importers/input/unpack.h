/* Finds the files to import inside an archive, and inside the archives that it holds. */
#ifndef IMPORTERS_INPUT_UNPACK_H
#define IMPORTERS_INPUT_UNPACK_H

#include "importers/input/visitor.h"

/* Gives the visitor this file, whose bytes have been read, or the files inside it. */
bool unpack(const struct visitor *visitor, struct found_file *file, struct error *error);

#endif
