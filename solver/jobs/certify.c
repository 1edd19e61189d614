#include "solver/jobs/certify.h"

#include "core/certificate.h"
#include "db/bounds.h"
#include "db/instances.h"
#include "db/retractions.h"
#include "solver/registry.h"

enum {
    INSTANCES_IN_A_COMMIT = 100
};

static bool certify(struct db *db, int64_t id, struct error *error)
{
    const struct stored_bound infeasibility = {.instance_id = id,
                                               .method = "required items",
                                               .value = NO_PACKING,
                                               .basis = STORED_CHECKED,
                                               .certificate = ""};
    struct instance instance;
    struct bounds bounds = {0};
    const bool ok =
        db_instance_load(db, id, &instance, error) &&
        (is_plainly_infeasible(&instance) ? db_bound_store(db, &infeasibility, error)
                                          : bounds_compute(&instance, &bounds, error) &&
                                                db_bounds_store(db, id, &bounds, error));
    bounds_free(&bounds);
    instance_free(&instance);
    return ok;
}

bool certify_quick_bounds(struct db *db, bool again, size_t *count, struct error *error)
{
    struct table ids;
    bool ok = db_uncertified_instances(db, again, &ids, error);
    *count = ok ? table_rows(&ids) : 0;
    for (size_t first = 0; ok && first < *count; first += INSTANCES_IN_A_COMMIT) {
        ok = db_begin(db, error);
        for (size_t i = first; ok && i < *count && i < first + INSTANCES_IN_A_COMMIT; i++)
            ok = certify(db, table_row(&ids, i)->integer, error);
        ok = db_end(db, ok, error);
    }
    table_free(&ids);
    return ok;
}
