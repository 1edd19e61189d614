#include "db/curation.h"

#include "db/statement.h"
#include "sql/sql.h"

#include <string.h>

static bool count_changes(struct db *db, const char *sql, const struct argument *arguments,
                          size_t *count, struct error *error)
{
    if (!db_change(db, sql, arguments, error))
        return false;
    *count += (size_t)sqlite3_changes64(db->handle);
    return true;
}

bool db_suite_describe(struct db *db, const char *suite, const char *description,
                       const char *citation, struct error *error)
{
    return db_change(db, sql_suite_describe,
                     ARGUMENTS({":name", cell_text(suite)},
                               {":description", cell_text(description)},
                               {":citation", cell_text(citation)}),
                     error);
}

static bool hash_member(void *hasher, const struct cell *row, struct error *error)
{
    (void)error;
    hasher_add(hasher, text_of(row[0]), strlen(text_of(row[0])));
    hasher_add(hasher, "\n", 1);
    return true;
}

bool db_suite_digest(struct db *db, const char *suite, struct hash *digest, struct error *error)
{
    struct hasher hasher = hasher_start();
    const bool ok = db_each(db, sql_suite_hashes, ARGUMENTS({":name", cell_text(suite)}),
                            hash_member, &hasher, error);
    return hasher_finish(&hasher, digest, error) && ok;
}

bool db_tag(struct db *db, const struct alias_list *aliases, const char *tag, bool give,
            size_t *changed, struct error *error)
{
    bool ok = name_check(tag, "tag", error);
    for (size_t i = 0; ok && i < aliases->count; i++)
        ok = count_changes(
            db, give ? sql_tag_insert : sql_tag_delete,
            ARGUMENTS({":alias", cell_integer(aliases->ids[i])}, {":tag", cell_text(tag)}), changed,
            error);
    return ok;
}

bool db_suite_rename(struct db *db, const char *suite, const char *new_name, struct error *error)
{
    int64_t taken = 0;
    if (!db_suite_require(db, suite, error) || !name_check(new_name, "suite", error) ||
        !db_integer(db, sql_suite_by_name, ARGUMENTS({":name", cell_text(new_name)}), &taken,
                    error))
        return false;
    if (taken != 0)
        return FAIL(error, "there is a suite \"%s\" already", new_name);
    return db_change(db, sql_suite_rename,
                     ARGUMENTS({":name", cell_text(suite)}, {":new_name", cell_text(new_name)}),
                     error);
}

bool db_experiment_rename(struct db *db, const char *name, const char *new_name,
                          struct error *error)
{
    const struct argument *arguments =
        ARGUMENTS({":name", cell_text(name)}, {":new_name", cell_text(new_name)});
    int64_t taken = 0;
    int64_t sharded = 0;
    if (!db_experiment_require(db, name, error) || !name_check(new_name, "experiment", error) ||
        !db_integer(db, sql_experiment_by_name, ARGUMENTS({":name", cell_text(new_name)}), &taken,
                    error) ||
        !db_integer(db, sql_experiment_sharded, arguments, &sharded, error))
        return false;
    if (taken != 0)
        return FAIL(error, "there is an experiment \"%s\" already", new_name);
    if (sharded > 0)
        return FAIL(error,
                    "\"%s\" has jobs in shards, which would come back under that name; merge or "
                    "cancel them first",
                    name);
    return db_change(db, sql_experiment_rename, arguments, error);
}

bool db_alias_has_options(struct db *db, int64_t alias_id, const char *options, bool *has,
                          struct error *error)
{
    int64_t are_same = 0;
    const bool ok =
        db_integer(db, sql_alias_has_options,
                   ARGUMENTS({":alias", cell_integer(alias_id)}, {":options", cell_text(options)}),
                   &are_same, error);
    *has = are_same != 0;
    return ok;
}

bool db_alias_rename(struct db *db, int64_t alias_id, const char *suite, const char *name,
                     struct error *error)
{
    struct found found;
    return name_check(suite, "suite", error) && name_check(name, "instance", error) &&
           db_find_or_insert(db, sql_suite_by_name, sql_suite_insert,
                             ARGUMENTS({":name", cell_text(suite)}), &found, error) &&
           db_change(db, sql_alias_rename,
                     ARGUMENTS({":alias", cell_integer(alias_id)},
                               {":suite", cell_integer(found.id)}, {":name", cell_text(name)}),
                     error);
}

bool db_alias_remove(struct db *db, int64_t alias_id, struct removal *removal, struct error *error)
{
    struct alias alias;
    int64_t heir = 0;
    if (!db_alias_load(db, alias_id, &alias, error) ||
        !db_integer(db, sql_alias_heir,
                    ARGUMENTS({":alias", cell_integer(alias_id)},
                              {":instance", cell_integer(alias.instance_id)}),
                    &heir, error))
        return false;
    const struct argument *arguments =
        ARGUMENTS({":alias", cell_integer(alias_id)},
                  {":instance", cell_integer(alias.instance_id)}, {":heir", cell_integer(heir)});
    if (heir != 0)
        return db_change(db, sql_jobs_bequeath, arguments, error) &&
               db_change(db, sql_entries_bequeath, arguments, error) &&
               count_changes(db, sql_alias_delete, arguments, &removal->names, error);
    return count_changes(db, sql_instance_runs_delete, arguments, &removal->runs, error) &&
           db_change(db, sql_instance_packings_delete, arguments, error) &&
           db_change(db, sql_instance_jobs_delete, arguments, error) &&
           count_changes(db, sql_alias_delete, arguments, &removal->names, error) &&
           count_changes(db, sql_instance_delete, arguments, &removal->instances, error);
}

bool db_experiment_remove(struct db *db, const char *name, struct removal *removal,
                          struct error *error)
{
    int64_t id = 0;
    if (!db_experiment_require(db, name, error) ||
        !db_integer(db, sql_experiment_by_name, ARGUMENTS({":name", cell_text(name)}), &id, error))
        return false;
    const struct argument *arguments = ARGUMENTS({":experiment", cell_integer(id)});
    return count_changes(db, sql_experiment_runs_delete, arguments, &removal->runs, error) &&
           db_change(db, sql_experiment_jobs_delete, arguments, error) &&
           db_change(db, sql_unused_packings_delete, NULL, error);
}

bool db_algorithms_remove(struct db *db, const char *algorithms, const char *experiment,
                          struct removal *removal, struct error *error)
{
    return (experiment == NULL || db_experiment_require(db, experiment, error)) &&
           db_change(db, sql_algorithm_jobs_choose,
                     ARGUMENTS({":algorithms", cell_text(algorithms)},
                               {":experiment", cell_text(experiment)}),
                     error) &&
           count_changes(db, sql_chosen_runs_delete, NULL, &removal->runs, error) &&
           count_changes(db, sql_chosen_jobs_delete, NULL, &removal->jobs, error) &&
           db_change(db, sql_idle_entries_delete, NULL, error) &&
           db_change(db, sql_unused_packings_delete, NULL, error);
}

bool db_remove_empty(struct db *db, struct error *error)
{
    return db_change(db, sql_empty_suites_delete, NULL, error) &&
           db_change(db, sql_empty_experiments_delete, NULL, error);
}
