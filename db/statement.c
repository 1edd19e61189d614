#include "db/statement.h"

#include "core/integers.h"

#include <stdlib.h>
#include <string.h>

void db_word_error(const struct db *db, struct error *error)
{
    const int code = sqlite3_errcode(db->handle);
    const int cause = db->handle != NULL ? sqlite3_system_errno(db->handle) : 0;
    if (code == SQLITE_BUSY)
        error_set(error, ERROR_BUSY, "another program keeps the database locked; try again later");
    else if (code == SQLITE_NOTADB)
        error_set(error, ERROR_SYSTEM, "not a packdb database (not an SQLite file)");
    else if ((code == SQLITE_CANTOPEN || code == SQLITE_IOERR) && cause != 0)
        error_set(error, ERROR_SYSTEM, "%s (%s)", sqlite3_errmsg(db->handle), strerror(cause));
    else
        error_set(error, ERROR_SYSTEM, "%s", sqlite3_errmsg(db->handle));
    error_prefix(error, "%s: ", db->path);
}

bool db_script(struct db *db, const char *sql, struct error *error)
{
    return sqlite3_exec(db->handle, sql, NULL, NULL, NULL) == SQLITE_OK || db_fail(db, error);
}

static int bind_cell(sqlite3_stmt *statement, int index, struct cell cell)
{
    switch (cell.type) {
    case CELL_INTEGER:
        return sqlite3_bind_int64(statement, index, cell.integer);
    case CELL_REAL:
        return sqlite3_bind_double(statement, index, cell.real);
    case CELL_TEXT:
        return sqlite3_bind_text(statement, index, cell.text, -1, SQLITE_STATIC);
    case CELL_NULL:
        break;
    }
    return sqlite3_bind_null(statement, index);
}

static const struct argument *find_argument(const struct argument *arguments, const char *name)
{
    for (; arguments != NULL && name != NULL && arguments->name != NULL; arguments++)
        if (strcmp(arguments->name, name) == 0)
            return arguments;
    return NULL;
}

bool db_bind(struct db *db, sqlite3_stmt *statement, const struct argument *arguments,
             struct error *error)
{
    const int count = sqlite3_bind_parameter_count(statement);
    for (int index = 1; index <= count; index++) {
        const char *name = sqlite3_bind_parameter_name(statement, index);
        const struct argument *argument = find_argument(arguments, name);
        if (argument == NULL)
            return FAIL(error, "the SQL parameter %s has no value", name != NULL ? name : "?");
        if (bind_cell(statement, index, argument->value) != SQLITE_OK)
            return db_fail(db, error);
    }
    return true;
}

/* A blob comes as text. */
static bool read_row(sqlite3_stmt *statement, struct cell *row, int columns, struct error *error)
{
    for (int column = 0; column < columns; column++) {
        const int type = sqlite3_column_type(statement, column);
        if (type == SQLITE_NULL) {
            row[column] = cell_null();
        } else if (type == SQLITE_INTEGER) {
            row[column] = cell_integer(sqlite3_column_int64(statement, column));
        } else if (type == SQLITE_FLOAT) {
            row[column] = cell_real(sqlite3_column_double(statement, column));
        } else {
            row[column] = cell_text((const char *)sqlite3_column_text(statement, column));
            if (sqlite3_errcode(sqlite3_db_handle(statement)) == SQLITE_NOMEM)
                return FAIL_MEMORY(error);
        }
    }
    return true;
}

bool db_step_through(struct db *db, sqlite3_stmt *statement, const struct argument *arguments,
                     row_reader *reader, void *context, struct error *error)
{
    const int columns = reader != NULL ? sqlite3_column_count(statement) : 0;
    struct cell *row = reader != NULL ? array_new((size_t)columns, sizeof *row) : NULL;
    if (reader != NULL && row == NULL)
        return FAIL_MEMORY(error);
    bool ok = db_bind(db, statement, arguments, error);
    while (ok) {
        const int code = sqlite3_step(statement);
        if (code == SQLITE_DONE)
            break;
        if (code != SQLITE_ROW)
            ok = db_fail(db, error);
        else if (reader != NULL)
            ok = read_row(statement, row, columns, error) && reader(context, row, error);
    }
    sqlite3_reset(statement);
    free(row);
    return ok;
}

static bool add_row(void *table, const struct cell *row, struct error *error)
{
    return table_add_row(table, row, error);
}

bool db_tabulate(struct db *db, sqlite3_stmt *statement, const struct argument *arguments,
                 struct table *table, struct error *error)
{
    const int columns = sqlite3_column_count(statement);
    *table = (struct table){.columns = (size_t)columns};
    for (int column = 0; column < columns; column++) {
        const char *name = sqlite3_column_name(statement, column);
        if (name == NULL || !table_add(table, cell_text(name), error))
            return FAIL_MEMORY(error);
    }
    return db_step_through(db, statement, arguments, add_row, table, error);
}

bool db_prepare(struct db *db, const char *sql, sqlite3_stmt **statement, struct error *error)
{
    for (size_t i = db->prepared_count; i-- > 0;) {
        if (db->prepared[i].sql == sql) {
            *statement = db->prepared[i].statement;
            return true;
        }
    }
    struct prepared *grown =
        array_grow(db->prepared, &db->prepared_capacity, db->prepared_count + 1, sizeof *grown);
    if (grown == NULL)
        return FAIL_MEMORY(error);
    db->prepared = grown;
    if (sqlite3_prepare_v3(db->handle, sql, -1, SQLITE_PREPARE_PERSISTENT, statement, NULL) !=
        SQLITE_OK)
        return db_fail(db, error);
    db->prepared[db->prepared_count++] = (struct prepared){sql, *statement};
    return true;
}

bool db_each(struct db *db, const char *sql, const struct argument *arguments, row_reader *reader,
             void *context, struct error *error)
{
    sqlite3_stmt *statement = NULL;
    return db_prepare(db, sql, &statement, error) &&
           db_step_through(db, statement, arguments, reader, context, error);
}

bool db_change(struct db *db, const char *sql, const struct argument *arguments,
               struct error *error)
{
    return db_each(db, sql, arguments, NULL, NULL, error);
}

static bool read_integer(void *value, const struct cell *row, struct error *error)
{
    (void)error;
    *(int64_t *)value = row[0].integer;
    return true;
}

bool db_integer(struct db *db, const char *sql, const struct argument *arguments, int64_t *value,
                struct error *error)
{
    *value = 0;
    return db_each(db, sql, arguments, read_integer, value, error);
}

/* RETURNING would do as well, but it sets up a temporary table each time. */
bool db_insert(struct db *db, const char *sql, const struct argument *arguments, int64_t *id,
               struct error *error)
{
    const bool ok = db_change(db, sql, arguments, error);
    *id = sqlite3_last_insert_rowid(db->handle);
    return ok;
}

bool db_find_or_insert(struct db *db, const char *find, const char *insert,
                       const struct argument *arguments, struct found *found, struct error *error)
{
    if (!db_integer(db, find, arguments, &found->id, error))
        return false;
    found->is_new = found->id == 0;
    return !found->is_new || db_insert(db, insert, arguments, &found->id, error);
}
