/* The names and instances that a dry run would have stored so far. */
#ifndef IMPORTERS_REHEARSAL_H
#define IMPORTERS_REHEARSAL_H

#include "core/memory.h"
#include "db/names.h"
#include "importers/draft/batch.h"

/* Starts zeroed. */
struct rehearsal {
    void *by_name, *by_hash;
    struct rehearsed *latest;
    struct arena arena;
};

/* The name must be new. */
bool rehearsal_add(struct rehearsal *rehearsal, const char *suite,
                   const struct named_instance *named, const char *file, struct error *error);

/* Fills the alias, with the id -1, if there is such a name; else leaves it alone. */
void rehearsal_find(const struct rehearsal *rehearsal, const char *suite, const char *name,
                    struct alias *alias);

bool rehearsal_has_instance(const struct rehearsal *rehearsal, const struct hash *hash);

/* Forgets what was added since `latest` had this value. */
void rehearsal_roll_back(struct rehearsal *rehearsal, const struct rehearsed *latest);

void rehearsal_free(struct rehearsal *rehearsal);

#endif
