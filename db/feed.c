#include "db/feed.h"

#include "db/statement.h"

#include <stdlib.h>

struct feed_table {
    sqlite3_vtab base;
    const struct db *db;
};

struct feed_cursor {
    sqlite3_vtab_cursor base;
    const struct feed *feed;
    size_t row;
    struct cell cells[FEED_COLUMNS];
};

static int feed_connect(sqlite3 *handle, void *db, int count, const char *const *arguments,
                        sqlite3_vtab **made, char **message)
{
    (void)count, (void)arguments, (void)message;
    const int code =
        sqlite3_declare_vtab(handle, "CREATE TABLE feed (a, b, c, d, e, f, g, h, i, j)");
    struct feed_table *table = code == SQLITE_OK ? calloc(1, sizeof *table) : NULL;
    if (table == NULL)
        return code != SQLITE_OK ? code : SQLITE_NOMEM;
    table->db = db;
    *made = &table->base;
    return SQLITE_OK;
}

static int feed_disconnect(sqlite3_vtab *table)
{
    free(table);
    return SQLITE_OK;
}

static int feed_plan(sqlite3_vtab *table, sqlite3_index_info *plan)
{
    (void)table, (void)plan;
    return SQLITE_OK;
}

static int feed_open(sqlite3_vtab *table, sqlite3_vtab_cursor **made)
{
    struct feed_cursor *cursor = calloc(1, sizeof *cursor);
    if (cursor == NULL)
        return SQLITE_NOMEM;
    static const struct feed empty = {0};
    const struct feed *feed = ((struct feed_table *)table)->db->feed;
    cursor->feed = feed != NULL ? feed : &empty;
    *made = &cursor->base;
    return SQLITE_OK;
}

static int feed_close(sqlite3_vtab_cursor *cursor)
{
    free(cursor);
    return SQLITE_OK;
}

static int move_to(struct feed_cursor *cursor, size_t row)
{
    cursor->row = row;
    if (row < cursor->feed->rows)
        cursor->feed->fill(cursor->feed->context, row, cursor->cells);
    return SQLITE_OK;
}

static int feed_start(sqlite3_vtab_cursor *cursor, int plan, const char *plan_text, int count,
                      sqlite3_value **values)
{
    (void)plan, (void)plan_text, (void)count, (void)values;
    return move_to((struct feed_cursor *)cursor, 0);
}

static int feed_next(sqlite3_vtab_cursor *base)
{
    struct feed_cursor *cursor = (struct feed_cursor *)base;
    return move_to(cursor, cursor->row + 1);
}

static int feed_ended(sqlite3_vtab_cursor *base)
{
    const struct feed_cursor *cursor = (struct feed_cursor *)base;
    return cursor->row >= cursor->feed->rows;
}

static int feed_column(sqlite3_vtab_cursor *cursor, sqlite3_context *result, int column)
{
    const struct cell cell = ((struct feed_cursor *)cursor)->cells[column];
    if (cell.type == CELL_INTEGER)
        sqlite3_result_int64(result, cell.integer);
    else if (cell.type == CELL_REAL)
        sqlite3_result_double(result, cell.real);
    else if (cell.type == CELL_TEXT)
        sqlite3_result_text(result, cell.text, -1, SQLITE_STATIC);
    return SQLITE_OK;
}

static int feed_rowid(sqlite3_vtab_cursor *cursor, sqlite3_int64 *id)
{
    *id = (sqlite3_int64)((struct feed_cursor *)cursor)->row;
    return SQLITE_OK;
}

bool db_feed_register(struct db *db, struct error *error)
{
    static const sqlite3_module module = {
        .xConnect = feed_connect,
        .xDisconnect = feed_disconnect,
        .xBestIndex = feed_plan,
        .xOpen = feed_open,
        .xClose = feed_close,
        .xFilter = feed_start,
        .xNext = feed_next,
        .xEof = feed_ended,
        .xColumn = feed_column,
        .xRowid = feed_rowid,
    };
    return sqlite3_create_module(db->handle, "packdb_feed", &module, db) == SQLITE_OK ||
           db_fail(db, error);
}

bool db_feed(struct db *db, const char *sql, int64_t id, struct feed feed, struct error *error)
{
    db->feed = &feed;
    const bool ok =
        feed.rows == 0 || db_change(db, sql, ARGUMENTS({":id", cell_integer(id)}), error);
    db->feed = NULL;
    return ok;
}
