/* The values of a call, checked. A wrong one is an ERROR_USAGE; a missing one changes nothing. */
#ifndef CLI_CALL_H
#define CLI_CALL_H

#include "cli/command.h"
#include "db/names.h"

static inline bool call_has(const struct call *call, enum option option)
{
    return call->value[option] != NULL;
}

static inline const char *call_text(const struct call *call, enum option option,
                                    const char *fallback)
{
    return call_has(call, option) ? call->value[option] : fallback;
}

/* The next value of an option that may repeat, or NULL. `at` starts at 0. */
const char *call_next(const struct call *call, enum option option, size_t *at);

bool call_require(const struct call *call, enum option option, struct error *error);

bool call_whole(const struct call *call, enum option option, int64_t least, int64_t most,
                int64_t *number, struct error *error);
bool call_seconds(const struct call *call, enum option option, double least, double *seconds,
                  struct error *error);

/* The index of the value in a list that ends with NULL. */
bool call_choice(const struct call *call, enum option option, const char *const *choices,
                 int *index, struct error *error);

/* The list that --algorithm gives, with its grids spelled out. It lasts as long as the call. */
bool call_algorithms(struct call *call, const char **list, struct error *error);

const char *call_database_path(const struct call *call);

/* Opens the database into `call->db`, unless it is open. */
bool call_open(struct call *call, enum db_access access, struct error *error);

/* Fails if a file that the call is to write is its own database. */
bool call_check_output(const struct call *call, const char *path, struct error *error);

/* For a database that the call is to write at that path: fails if one is in the way, without
 * --force. */
bool call_check_new_database(const struct call *call, const char *path, struct error *error);

/* Instances are given as operands from `first` on, by --instance, or by --suite with any --where
 * and --tag. This checks that just one way is used, and needs no database. */
bool call_check_instances(const struct call *call, size_t first, struct error *error);

/* Adds those instances, and fails if there are none. The caller frees the ids in any case. */
bool call_instances(const struct call *call, size_t first, struct alias_list *aliases,
                    struct error *error);

void call_free(struct call *call);

#endif
