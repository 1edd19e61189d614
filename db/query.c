#include "db/query.h"

#include "db/statement.h"

#include <string.h>

bool db_query(struct db *db, const char *sql, const struct argument *arguments, struct table *table,
              struct error *error)
{
    *table = (struct table){0};
    sqlite3_stmt *statement = NULL;
    return db_prepare(db, sql, &statement, error) &&
           db_tabulate(db, statement, arguments, table, error);
}

bool db_query_once(struct db *db, const char *sql, const struct argument *arguments,
                   struct table *table, struct error *error)
{
    *table = (struct table){0};
    sqlite3_stmt *statement = NULL;
    if (sqlite3_prepare_v2(db->handle, sql, -1, &statement, NULL) != SQLITE_OK)
        return db_fail(db, error);
    const bool ok = db_tabulate(db, statement, arguments, table, error);
    sqlite3_finalize(statement);
    return ok;
}

/* SQLite 3.37 lacks this, and its address is then NULL. */
// NOLINTNEXTLINE(readability-redundant-declaration)
int sqlite3_error_offset(sqlite3 *db) __attribute__((weak));

/* Words the fault that SQLite found in `rest`, the part of `sql` not yet run. */
static bool fail_in_sql(struct db *db, const char *sql, const char *rest, struct error *error)
{
    if (sqlite3_errcode(db->handle) != SQLITE_ERROR)
        return db_fail(db, error);
    const int offset = sqlite3_error_offset != NULL ? sqlite3_error_offset(db->handle) : -1;
    if (offset < 0)
        return FAIL(error, "SQL: %s", sqlite3_errmsg(db->handle));
    return FAIL(error, "SQL, at character %td: %s", rest - sql + offset + 1,
                sqlite3_errmsg(db->handle));
}

/* Whether more than space, semicolons and comments follows. */
static bool has_statement(struct db *db, const char *sql)
{
    sqlite3_stmt *statement = NULL;
    const int code = sqlite3_prepare_v2(db->handle, sql, -1, &statement, NULL);
    sqlite3_finalize(statement);
    return code != SQLITE_OK || statement != NULL;
}

static bool run_statement(struct db *db, sqlite3_stmt *statement, bool may_write,
                          struct table *table, struct error *error)
{
    if (!may_write && !sqlite3_stmt_readonly(statement))
        return FAIL(error, "this statement would write; allow that with --write");
    if (sqlite3_column_count(statement) == 0)
        return db_step_through(db, statement, NULL, NULL, NULL, error);
    if (table->columns > 0)
        return FAIL(error, "two of the statements give rows; run them one at a time");
    return db_tabulate(db, statement, NULL, table, error);
}

bool db_user_query(struct db *db, const char *sql, bool may_write, struct table *table,
                   struct error *error)
{
    *table = (struct table){0};
    bool ok = has_statement(db, sql) || FAIL(error, "the SQL holds no statement");
    /* A single statement is atomic as it is, and some, such as VACUUM, cannot be in a group. */
    bool grouped = false;
    for (const char *rest = sql; ok && *rest != '\0';) {
        sqlite3_stmt *statement = NULL;
        const char *start = rest;
        if (sqlite3_prepare_v2(db->handle, start, -1, &statement, &rest) != SQLITE_OK)
            ok = fail_in_sql(db, sql, start, error);
        if (statement == NULL)
            break;
        if (!sqlite3_stmt_readonly(statement) && may_write && sqlite3_get_autocommit(db->handle) &&
            has_statement(db, rest))
            ok = grouped = db_begin(db, error);
        ok = ok && run_statement(db, statement, may_write, table, error);
        sqlite3_finalize(statement);
    }
    if (sqlite3_get_autocommit(db->handle))
        return ok;
    if (ok && !grouped)
        ok =
            FAIL(error, "the SQL begins a transaction and does not commit it; nothing was changed");
    return db_end(db, ok, error);
}

bool db_spell(struct db *db, const char *sql, const struct argument *arguments, struct text *out,
              struct error *error)
{
    sqlite3_stmt *statement = NULL;
    if (sqlite3_prepare_v2(db->handle, sql, -1, &statement, NULL) != SQLITE_OK)
        return db_fail(db, error);
    const bool ok = db_bind(db, statement, arguments, error);
    char *spelled = sqlite3_expanded_sql(statement);
    text_format(out, "%s\n", spelled != NULL ? spelled : "");
    out->failed |= spelled == NULL;
    sqlite3_free(spelled);
    sqlite3_finalize(statement);
    return ok;
}
