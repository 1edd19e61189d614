/* Puts a batch of instances into the database, whole or not at all. */
#ifndef IMPORTERS_STORE_H
#define IMPORTERS_STORE_H

#include "db/names.h"
#include "importers/draft/batch.h"
#include "importers/published_values.h"
#include "importers/rehearsal.h"

/* Bounds are the solver's business, which importers do not see. */
typedef bool bound_finder(const struct instance *instance, struct bounds *bounds,
                          struct error *error);

struct store {
    struct db *db;
    /* For a dry run, which writes here instead. It only reads `db`, and that may be NULL. */
    struct rehearsal *rehearsal;
    /* Takes the instances that have published values; may be NULL. */
    struct published_tally *published;
    bool attaches_published;
    /* Unless this is NULL, an instance whose name is taken gets another, and a line here says so.
     */
    struct text *namings;
    bound_finder *find_bounds;
    const char *tag;                    /* for every instance; may be NULL */
    const char *description, *citation; /* for the suite; likewise */
    /* What has been stored so far; free() the list's ids. */
    struct alias_list aliases; /* new or not */
    size_t new_names, new_instances;
    size_t kept_labels; /* names that were there already, with other labels than the batch has */
};

/* Where the name of an instance belongs to another one from a different subfolder, puts its own
 * subfolder before it, as in "two/p". `origin` is the file's path in its folder or archive. */
bool store_keep_apart(const struct store *store, struct batch *batch, const char *suite,
                      const char *origin, bool *has_renamed, struct error *error);

/* A name that the suite has already must stand for the same instance, unless there are `namings`;
 * nothing then changes. */
bool store_batch(struct store *store, const struct batch *batch, const char *suite,
                 const struct provenance *provenance, struct error *error);

#endif
