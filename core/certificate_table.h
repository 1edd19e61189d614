/* A knapsack in one dimension, by a table of the most that each number of cells is worth. */
#ifndef CORE_CERTIFICATE_TABLE_H
#define CORE_CERTIFICATE_TABLE_H

#include "core/certificate_check.h"

struct worth_table {
    int64_t cells;
    int64_t *most; /* by cells used; NULL if the check has failed */
    int128 all;    /* the worth of all that was offered, which no entry exceeds */
};

/* Reads the number of cells, and makes the table of an empty knapsack. */
struct worth_table worth_table_read(struct check *check);

/* Offers one thing, to be taken whole or left. */
void worth_table_offer(struct check *check, struct worth_table *table, int128 cells, int128 worth);

static inline int64_t worth_table_most(const struct worth_table *table)
{
    return table->most != NULL ? table->most[table->cells] : 0;
}

/* Lots of 1, 2, 4, ... copies and then the rest make up every number of them. This gives the lot
 * after those that hold `done` of the copies. */
static inline int64_t next_lot(int64_t done, int64_t copies)
{
    return min64(done + 1, copies - done);
}

#endif
