/* Queries whose rows go to the user: the reports', and the user's own. */
#ifndef DB_QUERY_H
#define DB_QUERY_H

#include "core/text.h"
#include "db/argument.h"
#include "db/db.h"

/* Runs one of the constants of sql/sql.h. The caller frees the table, also after a failure. */
bool db_query(struct db *db, const char *sql, const struct argument *arguments, struct table *table,
              struct error *error);

/* The same for SQL that has been put together at run time. */
bool db_query_once(struct db *db, const char *sql, const struct argument *arguments,
                   struct table *table, struct error *error);

/* Adds a query as it would run, with the arguments as literals. */
bool db_spell(struct db *db, const char *sql, const struct argument *arguments, struct text *out,
              struct error *error);

/* Runs a user's SQL; several statements take effect together or not at all. The table gets the
 * rows of the one statement that may give any, and has no columns if none does. Unless
 * `may_write`, whatever would change a file is refused. The caller frees the table. */
bool db_user_query(struct db *db, const char *sql, bool may_write, struct table *table,
                   struct error *error);

#endif
