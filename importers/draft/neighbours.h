/* What the clear files of each folder have shown of their layout, for the doubtful ones. */
#ifndef IMPORTERS_DRAFT_NEIGHBOURS_H
#define IMPORTERS_DRAFT_NEIGHBOURS_H

#include "core/memory.h"
#include "importers/draft/listing.h"

/* Starts zeroed. */
struct neighbours {
    bool are_all_met;
    bool may_wait; /* the file to be read can be put off until then */
    /* The file last read was doubtful, and failed so as to be read again once all are met. */
    bool are_awaited;
    void *folders;
    struct arena arena;
};

/* Files are compared only within a folder, and only if they have the same `shape`, a number that
 * stands for the lengths of their lines. The layout's strings must outlive the neighbours. */
bool neighbours_add(struct neighbours *neighbours, const char *path, size_t shape,
                    struct layout layout, struct error *error);

/* Whether there are such files, and all have this layout. */
bool neighbours_agree(const struct neighbours *neighbours, const char *path, size_t shape,
                      struct layout layout);

void neighbours_free(struct neighbours *neighbours);

#endif
