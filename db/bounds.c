#include "db/bounds.h"

#include "db/statement.h"
#include "sql/sql.h"

bool db_bound_store(struct db *db, const struct stored_bound *bound, struct error *error)
{
    static const char *const basis_names[] = {"unchecked", "searched", "confirmed", "checked"};
    const struct argument *arguments = ARGUMENTS(
        {":instance", cell_integer(bound->instance_id)}, {":method", cell_text(bound->method)},
        {":value", cell_if(bound->value != NO_PACKING, cell_integer(bound->value))},
        {":basis", cell_text(basis_names[bound->basis])}, {":grade", cell_integer(bound->basis)},
        {":run", cell_integer(bound->run_id)},
        {":algorithm_version", cell_integer(bound->algorithm_version)},
        {":certificate", cell_text(bound->certificate)});
    int64_t is_known = 0;
    return db_integer(db, sql_bound_is_known, arguments, &is_known, error) &&
           (is_known != 0 || (db_change(db, sql_bound_insert, arguments, error) &&
                              db_change(db, sql_superseded_bounds_delete, arguments, error))) &&
           (bound->value != NO_PACKING || db_change(db, sql_bounds_refute, arguments, error));
}

bool db_bounds_store(struct db *db, int64_t instance_id, const struct bounds *bounds,
                     struct error *error)
{
    for (size_t i = 0; i < bounds->count; i++) {
        const struct stored_bound bound = {
            .instance_id = instance_id,
            .method = bounds->at[i].method,
            .value = bounds->at[i].value,
            .basis = bounds->at[i].is_checked ? STORED_CHECKED : STORED_UNCHECKED,
            .certificate = bounds->at[i].is_checked ? bounds->at[i].certificate : NULL,
        };
        if (!db_bound_store(db, &bound, error))
            return false;
    }
    return true;
}

static bool read_knowledge(void *known, const struct cell *row, struct error *error)
{
    (void)error;
    *(struct knowledge *)known = (struct knowledge){row[0].integer, row[1].integer != 0};
    return true;
}

bool db_knowledge_load(struct db *db, int64_t instance_id, struct knowledge *known,
                       struct error *error)
{
    *known = (struct knowledge){.bound = -1};
    return db_each(db, sql_knowledge_select,
                   ARGUMENTS({":instance", cell_integer(instance_id)},
                             {":bars", cell_text(proof_methods[PROOF_BY_BARS])}),
                   read_knowledge, known, error);
}
