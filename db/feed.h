/* Rows from C memory, as the virtual table `packdb_feed`, with the columns a to j and a rowid from
 * 0. One INSERT ... SELECT from it is much faster than an INSERT for each row. */
#ifndef DB_FEED_H
#define DB_FEED_H

#include "core/table.h"
#include "db/connection.h"

enum {
    FEED_COLUMNS = 10
};

struct feed {
    size_t rows;
    /* Any text must last until the statement ends. */
    void (*fill)(const void *context, size_t row, struct cell *cells);
    const void *context;
};

bool db_feed_register(struct db *db, struct error *error);

/* Runs a constant statement that reads the feed and has the one parameter :id. */
bool db_feed(struct db *db, const char *sql, int64_t id, struct feed feed, struct error *error);

#endif
