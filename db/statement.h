/* How the files of db/ run SQL. Nothing outside db/ includes this. */
#ifndef DB_STATEMENT_H
#define DB_STATEMENT_H

#include "db/argument.h"
#include "db/patience.h"

#include <sqlite3.h>

struct db {
    sqlite3 *handle;
    struct prepared {
        const char *sql;
        sqlite3_stmt *statement;
    } * prepared;
    size_t prepared_count, prepared_capacity;
    const struct feed *feed; /* NULL outside db_feed */
    struct patience patience;
    const char *private_copy; /* that is open instead of the file at `path`; or NULL */
    bool is_set_up;
    bool had_rollback_journal; /* and gets it back on closing */
    int64_t upgraded_from;
    int64_t last_retraction_told; /* an id of temp.retraction */
    char path[];
};

/* Words SQLite's latest error, with the file's name. */
void db_word_error(const struct db *db, struct error *error);

static inline bool db_fail(const struct db *db, struct error *error)
{
    db_word_error(db, error);
    return false;
}

/* Runs statements that take no arguments. */
bool db_script(struct db *db, const char *sql, struct error *error);

/* Gets one row; its text lasts until the reader returns. A null cell reads as the integer 0. */
typedef bool row_reader(void *context, const struct cell *row, struct error *error);

bool db_bind(struct db *db, sqlite3_stmt *statement, const struct argument *arguments,
             struct error *error);

/* Binds the arguments, gives each row to `reader` unless that is NULL, and resets. */
bool db_step_through(struct db *db, sqlite3_stmt *statement, const struct argument *arguments,
                     row_reader *reader, void *context, struct error *error);

/* As db_step_through, into a new table that the caller frees in any case. */
bool db_tabulate(struct db *db, sqlite3_stmt *statement, const struct argument *arguments,
                 struct table *table, struct error *error);

/* The functions below keep each statement prepared, by its address: `sql` must be a constant. */

bool db_prepare(struct db *db, const char *sql, sqlite3_stmt **statement, struct error *error);

bool db_each(struct db *db, const char *sql, const struct argument *arguments, row_reader *reader,
             void *context, struct error *error);

bool db_change(struct db *db, const char *sql, const struct argument *arguments,
               struct error *error);

/* The first column of the only row, or 0 if there is none. */
bool db_integer(struct db *db, const char *sql, const struct argument *arguments, int64_t *value,
                struct error *error);

/* Runs an INSERT of one row, and gives that row's id. */
bool db_insert(struct db *db, const char *sql, const struct argument *arguments, int64_t *id,
               struct error *error);

/* A row's id, and whether the call made that row. */
struct found {
    int64_t id;
    bool is_new;
};

/* Runs `find`, and `insert` if that gives no id. Needs an open transaction. */
bool db_find_or_insert(struct db *db, const char *find, const char *insert,
                       const struct argument *arguments, struct found *found, struct error *error);

/* A cell's text, or "" if it has none. */
static inline const char *text_of(struct cell cell)
{
    return cell.type == CELL_TEXT ? cell.text : "";
}

#endif
