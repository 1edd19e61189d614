#include "db/references.h"

#include "db/feed.h"
#include "db/statement.h"
#include "sql/sql.h"

static bool query_reference(struct db *db, const char *sql, int64_t instance_id,
                            const struct reference *reference, row_reader *reader, void *context,
                            struct error *error)
{
    const struct argument *arguments = ARGUMENTS(
        {":instance", cell_integer(instance_id)},
        {":kind", cell_text(reference_kind_names[reference->kind])},
        {":value", cell_integer(reference->value)}, {":source", cell_text(reference->source)});
    return db_each(db, sql, arguments, reader, context, error);
}

bool db_reference_store(struct db *db, int64_t instance_id, const struct reference *reference,
                        bool *is_new, struct error *error)
{
    if (!query_reference(db, sql_reference_insert, instance_id, reference, NULL, NULL, error))
        return false;
    *is_new = sqlite3_changes(db->handle) > 0;
    return true;
}

static void fill_reference(const void *references, size_t row, struct cell *cells)
{
    const struct stored_reference *at = (const struct stored_reference *)references + row;
    cells[0] = cell_integer(at->instance_id);
    cells[1] = cell_text(reference_kind_names[at->reference.kind]);
    cells[2] = cell_integer(at->reference.value);
    cells[3] = cell_text(at->reference.source);
}

bool db_references_correct(struct db *db, const struct stored_reference *references, size_t count,
                           size_t *withdrawn, struct error *error)
{
    const bool ok = db_feed(db, sql_references_correct, 0,
                            (struct feed){count, fill_reference, references}, error);
    *withdrawn = ok && count > 0 ? (size_t)sqlite3_changes64(db->handle) : 0;
    return ok;
}

bool db_references_withdraw(struct db *db, int64_t instance_id, const char *source,
                            size_t *withdrawn, struct error *error)
{
    const bool ok = db_change(
        db, sql_references_withdraw,
        ARGUMENTS({":instance", cell_integer(instance_id)}, {":source", cell_text(source)}), error);
    *withdrawn = ok ? (size_t)sqlite3_changes64(db->handle) : 0;
    return ok;
}

static bool read_phrase(void *phrase, const struct cell *row, struct error *error)
{
    (void)error;
    phrase_add(phrase, "%s", text_of(row[0]));
    return true;
}

bool db_reference_sources(struct db *db, int64_t instance_id, struct phrase *sources,
                          struct error *error)
{
    *sources = (struct phrase){""};
    return db_each(db, sql_reference_sources, ARGUMENTS({":instance", cell_integer(instance_id)}),
                   read_phrase, sources, error);
}

bool db_reference_conflict(struct db *db, int64_t instance_id, const struct reference *reference,
                           struct phrase *conflict, struct error *error)
{
    *conflict = (struct phrase){""};
    return query_reference(db, sql_reference_conflict, instance_id, reference, read_phrase,
                           conflict, error);
}
