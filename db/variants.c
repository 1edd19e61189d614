#include "db/variants.h"

#include "core/canonical.h"
#include "core/transpose.h"
#include "db/instances.h"
#include "db/statement.h"
#include "sql/sql.h"

#include <string.h>

/* Whether allowing turns, or cuts of any shape, makes the one instance into the other. Hashes are
 * compared, so a difference in anything else that belongs to an instance keeps the two apart. */
static bool relaxes_to(struct instance *stricter, const struct instance *freer, bool *relaxes,
                       struct error *error)
{
    stricter->variant.rotate |= freer->variant.rotate;
    stricter->variant.guillotine &= freer->variant.guillotine;
    const bool ok = instance_canonicalise(stricter, NULL, error);
    *relaxes = ok && strcmp(stricter->hash.hex, freer->hash.hex) == 0;
    return ok;
}

static bool link_pair(void *db, const struct cell *row, struct error *error)
{
    struct instance stricter = {0};
    struct instance freer = {0};
    bool relaxes = false;
    const bool ok = db_instance_load(db, row[0].integer, &stricter, error) &&
                    db_instance_load(db, row[1].integer, &freer, error) &&
                    relaxes_to(&stricter, &freer, &relaxes, error);
    instance_free(&stricter);
    instance_free(&freer);
    /* A damaged instance is left for the audit to find. */
    return (ok || error->kind == ERROR_INPUT) &&
           (!relaxes || db_change(db, sql_relaxation_insert,
                                  ARGUMENTS({":strict", row[0]}, {":free", row[1]}), error));
}

static bool link_twin(struct db *db, int64_t id, struct error *error)
{
    int64_t has_candidate = 0;
    if (!db_integer(db, sql_twin_candidate, ARGUMENTS({":instance", cell_integer(id)}),
                    &has_candidate, error))
        return false;
    if (has_candidate == 0)
        return true;
    struct instance instance = {0};
    struct hash hash;
    int64_t twin = 0;
    const bool ok = db_instance_load(db, id, &instance, error) &&
                    transposed_hash(&instance, &hash, error) &&
                    db_instance_find(db, &hash, &twin, error);
    instance_free(&instance);
    return (ok || error->kind == ERROR_INPUT) &&
           (twin == 0 || twin == id ||
            db_change(db, sql_transposition_insert,
                      ARGUMENTS({":instance", cell_integer(id)}, {":twin", cell_integer(twin)}),
                      error));
}

bool db_variants_link(struct db *db, struct error *error)
{
    for (;;) {
        int64_t id = 0;
        if (!db_integer(db, sql_next_unlinked, NULL, &id, error))
            return false;
        if (id == 0)
            return true;
        const struct argument *arguments = ARGUMENTS({":instance", cell_integer(id)});
        if (!db_change(db, sql_fingerprint_set, arguments, error) ||
            !db_each(db, sql_variant_candidates, arguments, link_pair, db, error) ||
            !link_twin(db, id, error))
            return false;
    }
}
