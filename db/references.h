/* Published values. Writers need an open transaction. */
#ifndef DB_REFERENCES_H
#define DB_REFERENCES_H

#include "core/bound.h"
#include "core/text.h"
#include "db/connection.h"

struct stored_reference {
    int64_t instance_id;
    struct reference reference;
};

bool db_reference_store(struct db *db, int64_t instance_id, const struct reference *reference,
                        bool *is_new, struct error *error);

/* Withdraws the references that these correct: those with the instance, kind and source of one of
 * them, and the value of none. */
bool db_references_correct(struct db *db, const struct stored_reference *references, size_t count,
                           size_t *withdrawn, struct error *error);

/* Withdraws all the instance's references, or those of a source unless that is NULL. */
bool db_references_withdraw(struct db *db, int64_t instance_id, const char *source,
                            size_t *withdrawn, struct error *error);

/* The sources of the instance's references, each in quotes, as far as there is room. */
bool db_reference_sources(struct db *db, int64_t instance_id, struct phrase *sources,
                          struct error *error);

/* Why a stored reference is kept out of the ratios; empty if it is not. */
bool db_reference_conflict(struct db *db, int64_t instance_id, const struct reference *reference,
                           struct phrase *conflict, struct error *error);

#endif
