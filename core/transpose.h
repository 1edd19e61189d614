/* An instance mirrored in its diagonal: every width becomes a height. */
#ifndef CORE_TRANSPOSE_H
#define CORE_TRANSPOSE_H

#include "core/instance.h"

/* The hash of the transposed instance, whose packings are this one's mirrored, with the same
 * values. It is left empty where the problem treats the two axes differently, as a strip does. */
bool transposed_hash(const struct instance *instance, struct hash *hash, struct error *error);

#endif
