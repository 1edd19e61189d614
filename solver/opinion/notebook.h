/* Remembers a number for each of many states. Keys are kept whole, so no two are ever confused. */
#ifndef SOLVER_OPINION_NOTEBOOK_H
#define SOLVER_OPINION_NOTEBOOK_H

#include "core/memory.h"

#include <stdint.h>

struct state_key {
    const uint64_t *words;
    size_t count;
};

/* Starts zeroed. */
struct notebook {
    struct notebook_entry **slots;
    size_t slot_count, count, bytes;
    struct arena entries;
};

/* The number noted for the key, or `otherwise`. */
int64_t notebook_read(const struct notebook *notebook, struct state_key key, int64_t otherwise);

/* Once the notebook has 64 MB, or memory runs out, it takes no new keys. That only costs time. */
void notebook_write(struct notebook *notebook, struct state_key key, int64_t number);

void notebook_free(struct notebook *notebook);

#endif
