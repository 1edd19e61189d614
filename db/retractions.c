#include "db/retractions.h"

#include "db/query.h"
#include "db/statement.h"
#include "sql/sql.h"

struct telling {
    struct db *db;
    retraction_listener *listener;
    void *context;
};

static bool tell(void *context, const struct cell *row, struct error *error)
{
    enum {
        ID,
        INSTANCE,
        VALUE,
        METHOD,
        REASON,
        REINSTATED
    };
    const struct telling *telling = context;
    struct text line = {0};
    text_format(&line, "%s: RETRACTED ", text_of(row[INSTANCE]));
    if (row[VALUE].type == CELL_NULL)
        text_put(&line, "the claim that it is infeasible");
    else
        text_format(&line, "the bound %s", text_of(row[VALUE]));
    text_format(&line, " (%s): %s", text_of(row[METHOD]), text_of(row[REASON]));
    if (row[REINSTATED].integer > 0)
        text_format(&line, "; reinstated %s that it had shut out",
                    counted((size_t)row[REINSTATED].integer, "reference").text);
    const bool ok = !line.failed || FAIL_MEMORY(error);
    if (ok)
        telling->listener(telling->context, text_string(&line));
    telling->db->last_retraction_told = row[ID].integer;
    text_free(&line);
    return ok;
}

bool db_retractions_tell(struct db *db, retraction_listener *listener, void *context,
                         struct error *error)
{
    /* This spares each command that has only read the time to prepare the query. */
    return sqlite3_total_changes64(db->handle) == 0 ||
           db_each(db, sql_retractions_since,
                   ARGUMENTS({":told", cell_integer(db->last_retraction_told)}), tell,
                   &(struct telling){db, listener, context}, error);
}

bool db_retractions_count(struct db *db, int64_t *count, struct error *error)
{
    return db_integer(db, sql_retracted_count, NULL, count, error);
}

bool db_uncertified_instances(struct db *db, bool again, struct table *ids, struct error *error)
{
    return db_query(db, sql_uncertified_instances, ARGUMENTS({":again", cell_integer(again)}), ids,
                    error);
}

static bool add_alias(void *aliases, const struct cell *row, struct error *error)
{
    return alias_list_add(aliases, row[0].integer, error);
}

bool db_aliases_in_doubt(struct db *db, const char *suite, struct alias_list *aliases,
                         struct error *error)
{
    return db_each(db, sql_aliases_in_doubt, ARGUMENTS({":suite", cell_text(suite)}), add_alias,
                   aliases, error);
}

bool db_experiment_resume(struct db *db, const char *experiment, bool *has_unfinished,
                          int64_t *seed, struct error *error)
{
    const struct argument *arguments = ARGUMENTS({":experiment", cell_text(experiment)});
    if (!db_change(db, sql_unfinished_jobs_choose, arguments, error))
        return false;
    *has_unfinished = sqlite3_changes64(db->handle) > 0;
    return db_integer(db, sql_unused_seed, arguments, seed, error);
}
