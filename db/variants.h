/* Pairs instances that are variants of the same items, so that knowledge passes between them. */
#ifndef DB_VARIANTS_H
#define DB_VARIANTS_H

#include "db/connection.h"

/* Pairs each instance that has been stored since the last call with its stricter and its freer
 * variants, and with its transpose. Needs an open transaction. */
bool db_variants_link(struct db *db, struct error *error);

#endif
