/* Puts a batch of instances into the database, whole or not at all. */
#ifndef IMPORTERS_STORE_H
#define IMPORTERS_STORE_H

#include "db/names.h"
#include "importers/draft/batch.h"

/* Bounds are the solver's business, which importers do not see. */
typedef bool bound_finder(const struct instance *instance, struct bounds *bounds,
                          struct error *error);

struct store {
    struct db *db;
    bound_finder *find_bounds;
    const char *tag;                    /* for every instance; may be NULL */
    const char *description, *citation; /* for the suite; likewise */
    /* What has been stored so far; free() the list's ids. */
    struct alias_list aliases; /* new or not */
    size_t new_names, new_instances;
    size_t kept_labels; /* names that were there already, with other labels than the batch has */
};

/* A name that the suite has already must stand for the same instance; nothing then changes. */
bool store_batch(struct store *store, const struct batch *batch, const char *suite,
                 const struct provenance *provenance, struct error *error);

#endif
