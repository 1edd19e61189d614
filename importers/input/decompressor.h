/* The content of a gzip, xz, bzip2 or zstd file, block by block, with its checksums checked. */
#ifndef IMPORTERS_INPUT_DECOMPRESSOR_H
#define IMPORTERS_INPUT_DECOMPRESSOR_H

#include "core/text.h"

#include <sys/types.h>

bool is_compressed(const struct text *bytes);

struct decompressor;

/* The bytes must outlive it. NULL means out of memory. */
struct decompressor *decompressor_new(const struct text *bytes);

/* Points `block` to the next bytes and counts them. Only after a count of 0, which marks the end,
 * are the checksums known to be right. After -1, decompressor_fault tells why. */
ssize_t decompressor_next(struct decompressor *decompressor, const void **block);

/* NULL while all is well. */
const char *decompressor_fault(const struct decompressor *decompressor);

void decompressor_free(struct decompressor *decompressor);

#endif
