/* Reads a listing in one layout just to see what instance that gives. Nothing is kept or noted, and
 * only a fault of the system is an error. */
#ifndef IMPORTERS_DRAFT_LISTING_TRIAL_H
#define IMPORTERS_DRAFT_LISTING_TRIAL_H

#include "importers/draft/listing.h"

/* The hash is left empty if the layout gives no instance under the user's options. */
bool trial_hash(const struct reading *reading, struct layout layout, struct hash *hash,
                struct error *error);

/* Whether the layout gives an instance with a published value, in any problem and variant. */
bool trial_is_published(const struct reading *reading, struct layout layout, bool *is_published,
                        struct error *error);

#endif
