#include "db/migrate.h"

#include "core/text.h"
#include "db/statement.h"
#include "db/variants.h"
#include "sql/sql.h"

#include <inttypes.h>

enum {
    APPLICATION_ID = 0x5041434B, /* "PACK" */
};

struct identity {
    int64_t application, version, objects;
};

static bool read_identity(void *identity, const struct cell *row, struct error *error)
{
    (void)error;
    *(struct identity *)identity =
        (struct identity){row[0].integer, row[1].integer, row[2].integer};
    return true;
}

/* Gives the file's schema version, which is 0 for an empty file that may be set up. */
static bool identify(struct db *db, int64_t latest, bool may_create, int64_t *version,
                     struct error *error)
{
    /* This comes first because it reads only the file's header: a newer schema may hold syntax
     * that this SQLite cannot parse. */
    struct identity found = {0};
    if (!db_integer(db, "PRAGMA application_id", NULL, &found.application, error) ||
        !db_integer(db, "PRAGMA user_version", NULL, &found.version, error))
        return false;
    if (found.application == APPLICATION_ID && found.version > latest)
        return FAIL_SYSTEM(error,
                           "%s: written by a newer packdb (schema %" PRId64
                           "; this one reads up to %" PRId64 "); upgrade packdb to open it",
                           db->path, found.version, latest);

    /* One statement, so that all three are from one moment while another process sets up. */
    if (!db_each(db, sql_identify, NULL, read_identity, &found, error))
        return false;
    const bool empty = found.application == 0 && found.version == 0 && found.objects == 0;
    if (empty && !may_create)
        return FAIL_SYSTEM(error, "%s: not a packdb database (it is empty)", db->path);
    if (!empty && (found.application != APPLICATION_ID || found.version < 1))
        return FAIL_SYSTEM(error, "%s: not a packdb database (an SQLite file of another program)",
                           db->path);
    *version = found.version;
    return true;
}

/* When two connections switch at once, SQLite fails one without asking the busy handler. */
bool db_switch_to_wal(struct db *db, struct error *error)
{
    struct patience patience = {.path = db->path, .limit_ms = DB_USUAL_PATIENCE_MS};
    sqlite3_busy_handler(db->handle, NULL, NULL);
    bool ok = true;
    for (int tries = 0; ok && !db_script(db, "PRAGMA main.journal_mode = WAL", error); tries++)
        ok = error->kind == ERROR_BUSY && patience_wait(&patience, tries);
    db_set_patience(db, DB_USUAL_PATIENCE_MS);
    return ok;
}

static bool run_scripts(struct db *db, const char *const *scripts, struct error *error)
{
    for (; *scripts != NULL; scripts++)
        if (!db_script(db, *scripts, error))
            return false;
    return true;
}

/* Works out anew all that follows from the rows, by the rules of the new views. */
static bool settle(struct db *db, struct error *error)
{
    return db_variants_link(db, error) && db_change(db, sql_evidence_weigh_all, NULL, error);
}

static bool upgrade(struct db *db, const struct schema *schema, int64_t from, int64_t to,
                    struct error *error)
{
    struct phrase stamp = {""};
    phrase_add(&stamp, "PRAGMA application_id = %d; PRAGMA user_version = %" PRId64, APPLICATION_ID,
               to);
    int64_t broken = 0;
    if (!run_scripts(db, schema->migrations + from, error) ||
        !run_scripts(db, schema->views, error) || !settle(db, error) ||
        !db_script(db, stamp.text, error) || !db_integer(db, sql_broken_keys, NULL, &broken, error))
        return false;
    return broken == 0 ||
           FAIL_SYSTEM(error, "%s: cannot upgrade the schema: rows refer to others that are gone",
                       db->path);
}

static int64_t latest_version(const struct schema *schema)
{
    int64_t latest = 0;
    while (schema->migrations[latest] != NULL)
        latest++;
    return latest;
}

bool db_is_current(struct db *db, const struct schema *schema, bool *is_current,
                   struct error *error)
{
    int64_t version = 0;
    const bool ok = identify(db, latest_version(schema), false, &version, error);
    *is_current = version == latest_version(schema);
    return ok;
}

bool db_migrate(struct db *db, const struct schema *schema, bool may_create, struct error *error)
{
    const int64_t latest = latest_version(schema);
    int64_t version = 0;
    if (!identify(db, latest, may_create, &version, error))
        return false;
    if (version == latest)
        return true;
    if (!db_switch_to_wal(db, error) || !db_begin(db, error))
        return false;
    /* Another process may have done the work while this one waited for the lock. */
    const bool ok = identify(db, latest, may_create, &version, error) &&
                    (version >= latest || upgrade(db, schema, version, latest, error));
    db->upgraded_from = version < latest ? version : 0;
    return db_end(db, ok, error);
}
