/* Keeping a collection: descriptions, tags, renaming and removal. Writers need an open transaction.
 */
#ifndef DB_CURATION_H
#define DB_CURATION_H

#include "db/names.h"

/* NULL keeps a text as it is, and an empty one clears it. */
bool db_suite_describe(struct db *db, const char *suite, const char *description,
                       const char *citation, struct error *error);

/* The SHA-256 of the members' hashes, sorted, each on a line. */
bool db_suite_digest(struct db *db, const char *suite, struct hash *digest, struct error *error);

/* Gives or takes a tag, which belongs to the instance under all its names. `changed` counts on. */
bool db_tag(struct db *db, const struct alias_list *aliases, const char *tag, bool give,
            size_t *changed, struct error *error);

/* Whether the name was imported with just these options. */
bool db_alias_has_options(struct db *db, int64_t alias_id, const char *options, bool *has,
                          struct error *error);

/* The new name must be free. An alias may move to another suite. */
bool db_suite_rename(struct db *db, const char *suite, const char *new_name, struct error *error);
bool db_experiment_rename(struct db *db, const char *name, const char *new_name,
                          struct error *error);
bool db_alias_rename(struct db *db, int64_t alias_id, const char *suite, const char *name,
                     struct error *error);

/* What has been deleted so far. A caller that may not lose runs rolls back if there are any. */
struct removal {
    size_t names, instances, jobs, runs;
};

/* With its last name go the instance, its references, its jobs and its runs. */
bool db_alias_remove(struct db *db, int64_t alias_id, struct removal *removal, struct error *error);
bool db_experiment_remove(struct db *db, const char *name, struct removal *removal,
                          struct error *error);

/* `algorithms` is a JSON array of values of `method_version`. Without an experiment, from all. */
bool db_algorithms_remove(struct db *db, const char *algorithms, const char *experiment,
                          struct removal *removal, struct error *error);

/* Deletes the suites and experiments that renaming or removal has left empty. */
bool db_remove_empty(struct db *db, struct error *error);

#endif
