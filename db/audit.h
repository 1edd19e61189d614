/* Checks a whole file anew, as of one moment. */
#ifndef DB_AUDIT_H
#define DB_AUDIT_H

#include "core/text.h"
#include "db/db.h"

enum {
    AUDIT_CHECKS = 8
};

struct audit {
    struct audit_check {
        const char *name;
        size_t faults;
        struct phrase first_fault;
    } checks[AUDIT_CHECKS];
};

/* Fails only if no verdict could be reached. */
bool db_audit(struct db *db, struct audit *audit, struct error *error);

/* Retracts each checked bound whose certificate the checker refuses. */
bool db_retract_damaged(struct db *db, struct error *error);

/* The first that found a fault, or NULL. */
const struct audit_check *audit_failure(const struct audit *audit);

#endif
