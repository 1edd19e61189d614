/* Waiting for a lock that another program holds. */
#ifndef DB_PATIENCE_H
#define DB_PATIENCE_H

#include <stdbool.h>

/* How long to wait before failing with ERROR_BUSY. */
enum {
    DB_USUAL_PATIENCE_MS = 300000
};

/* Start with the first two set. */
struct patience {
    const char *path;
    int limit_ms;
    /* On the monotonic clock. A spell is a row of tries, between which the lock was never had. */
    double try_began_at, spell_began_at, woke_at;
    bool has_told;
};

/* Sleeps a moment, unless the limit has passed, and returns whether to try again. `tries` counts
 * from 0. This is a busy handler of SQLite's. */
int patience_wait(void *patience, int tries);

/* Names the function that is called once a spell has lasted a second. */
void patience_tell(void (*tell)(const char *path));

#endif
