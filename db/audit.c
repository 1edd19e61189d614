#include "db/audit.h"

#include "core/canonical.h"
#include "core/certificate.h"
#include "core/verify.h"
#include "db/instances.h"
#include "db/runs.h"
#include "db/statement.h"
#include "sql/sql.h"

#include <inttypes.h>
#include <string.h>

struct auditor {
    struct db *db;
    struct audit_check *check;
    int64_t instance_id; /* of the one that is loaded; 0 for none */
    struct instance instance;
};

static void note(struct audit_check *check, const char *fault)
{
    if (check->faults++ == 0)
        phrase_add(&check->first_fault, "%s", fault);
}

static bool read_fault(void *auditor, const struct cell *row, struct error *error)
{
    (void)error;
    note(((struct auditor *)auditor)->check, text_of(row[0]));
    return true;
}

/* Turns a fault of the data into a finding. */
static bool settle(struct auditor *auditor, bool ok, struct error *error)
{
    if (!ok && error->kind == ERROR_INPUT)
        note(auditor->check, error->message);
    return ok || error->kind == ERROR_INPUT;
}

static bool is_in_range(const struct instance *instance)
{
    int128 profit = 0;
    for (const struct item *item = instance->items; item < instance->items + instance->item_count;
         item++) {
        profit += (int128)item->profit * item->copies;
        if (item->bag > instance->item_count || item->x < -MAX_LENGTH || item->y < -MAX_LENGTH ||
            item->x > MAX_LENGTH - item->w || item->y > MAX_LENGTH - item->h)
            return false;
    }
    for (size_t i = 0; i < instance->step_count; i++)
        if (instance->profile[i].x < -MAX_LENGTH || instance->profile[i].w > 2 * MAX_LENGTH ||
            instance->profile[i].x > MAX_LENGTH || instance->profile[i].capacity > MAX_LENGTH)
            return false;
    return profit <= MAX_TOTAL_PROFIT;
}

static bool load(struct auditor *auditor, int64_t id, struct error *error)
{
    if (id == auditor->instance_id)
        return true;
    instance_free(&auditor->instance);
    const bool ok =
        db_instance_load(auditor->db, id, &auditor->instance, error) &&
        (is_in_range(&auditor->instance) ||
         FAIL(error, "instance %.12s has numbers past the limits", auditor->instance.hash.hex));
    auditor->instance_id = ok ? id : 0;
    return ok;
}

static void hash_line(void *hasher, const char *line, size_t length)
{
    hasher_add(hasher, line, length);
}

/* The rows must give the hash as they stand, and also once they are sorted anew. */
static bool check_hash(struct instance *instance, int64_t rectangles, struct error *error)
{
    const struct hash stored = instance->hash;
    struct hash as_stored;
    struct hasher hasher = hasher_start();
    canonical_write(instance, hash_line, &hasher);
    return hasher_finish(&hasher, &as_stored, error) &&
           instance_canonicalise(instance, NULL, error) &&
           ((strcmp(stored.hex, as_stored.hex) == 0 &&
             strcmp(stored.hex, instance->hash.hex) == 0 &&
             rectangles == (int64_t)instance_rectangles(instance)) ||
            FAIL(error, "instance %.12s does not have the content that its hash stands for",
                 stored.hex));
}

static bool read_instance(void *context, const struct cell *row, struct error *error)
{
    struct auditor *auditor = context;
    const bool ok = load(auditor, row[0].integer, error) &&
                    check_hash(&auditor->instance, row[1].integer, error);
    auditor->instance_id = 0;
    return settle(auditor, ok, error);
}

static bool read_packing(void *context, const struct cell *row, struct error *error)
{
    struct auditor *auditor = context;
    struct packing packing = {0};
    struct hash hash;
    int64_t value = 0;
    const bool ok = load(auditor, row[1].integer, error) &&
                    db_packing_load(auditor->db, row[0].integer, &packing, error) &&
                    verify(&auditor->instance, &packing, &value, error) &&
                    (value == row[3].integer || FAIL(error, "its value is stored wrongly")) &&
                    packing_canonicalise(&auditor->instance, &packing, &hash, error) &&
                    (strcmp(hash.hex, text_of(row[2])) == 0 ||
                     FAIL(error, "it is not the packing that its hash stands for"));
    packing_free(&packing);
    if (!ok && row[4].integer != 0)
        error_prefix(error, "run %" PRId64 ": ", row[4].integer);
    return settle(auditor, ok, error);
}

enum {
    BOUND_INSTANCE,
    BOUND_VALUE,
    BOUND_CERTIFICATE,
    BOUND_METHOD,
    BOUND_ID,
};

static bool check_certificate(struct auditor *auditor, const struct cell *row, struct error *error)
{
    const struct instance *instance = &auditor->instance;
    if (!load(auditor, row[BOUND_INSTANCE].integer, error))
        return false;
    if (row[BOUND_VALUE].type == CELL_NULL)
        return is_plainly_infeasible(instance) ||
               FAIL(error, "nothing shows that the required items do not fit");
    return certificate_check(instance, text_of(row[BOUND_CERTIFICATE]), row[BOUND_VALUE].integer,
                             error);
}

static bool read_certificate(void *context, const struct cell *row, struct error *error)
{
    struct auditor *auditor = context;
    const bool ok = check_certificate(auditor, row, error);
    if (!ok)
        error_prefix(error, "instance %.12s, bound by %s: ", auditor->instance.hash.hex,
                     text_of(row[BOUND_METHOD]));
    return settle(auditor, ok, error);
}

bool db_audit(struct db *db, struct audit *audit, struct error *error)
{
    const struct {
        const char *name, *sql;
        row_reader *reader;
    } checks[AUDIT_CHECKS] = {
        {"SQLite's integrity", sql_audit_pages, read_fault},
        {"references between tables", sql_audit_keys, read_fault},
        {"instance hashes", sql_audit_instances, read_instance},
        {"packings and their values", sql_audit_packings, read_packing},
        {"bounds against packings", sql_audit_bounds, read_fault},
        {"best values and bounds", sql_audit_standing, read_fault},
        {"one run for each job that is done", sql_audit_jobs, read_fault},
        {"certificates of bounds", sql_audit_certificates, read_certificate},
    };
    *audit = (struct audit){0};
    struct auditor auditor = {.db = db};
    bool ok = db_script(db, "BEGIN", error);
    for (size_t i = 0; ok && i < AUDIT_CHECKS; i++) {
        auditor.check = &audit->checks[i];
        auditor.check->name = checks[i].name;
        ok = db_each(db, checks[i].sql, NULL, checks[i].reader, &auditor, error);
    }
    instance_free(&auditor.instance);
    return db_end(db, ok, error);
}

static bool retract_if_damaged(void *context, const struct cell *row, struct error *error)
{
    struct auditor *auditor = context;
    if (check_certificate(auditor, row, error))
        return true;
    return error->kind == ERROR_INPUT &&
           db_change(auditor->db, sql_bound_retract,
                     ARGUMENTS({":bound", row[BOUND_ID]},
                               {":reason", cell_text("the checker refuses its certificate")}),
                     error);
}

bool db_retract_damaged(struct db *db, struct error *error)
{
    struct auditor auditor = {.db = db};
    const bool ok =
        db_begin(db, error) &&
        db_end(db, db_each(db, sql_audit_certificates, NULL, retract_if_damaged, &auditor, error),
               error);
    instance_free(&auditor.instance);
    return ok;
}

const struct audit_check *audit_failure(const struct audit *audit)
{
    for (size_t i = 0; i < AUDIT_CHECKS; i++)
        if (audit->checks[i].faults > 0)
            return &audit->checks[i];
    return NULL;
}
