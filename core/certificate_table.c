#include "core/certificate_table.h"

enum {
    MOST_CELLS = 1 << 22
};

struct worth_table worth_table_read(struct check *check)
{
    const int64_t cells = check_number(check, 0, MOST_CELLS);
    return (struct worth_table){cells, check_array(check, (size_t)cells + 1, sizeof(int64_t)), 0};
}

void worth_table_offer(struct check *check, struct worth_table *table, int128 cells, int128 worth)
{
    if (worth == 0 || cells > table->cells)
        return;
    table->all = check_sum(check, table->all, worth);
    if (table->all > INT64_MAX)
        check_refuse(check, "a table overflows");
    if (!check_afford(check, table->cells - cells + 1))
        return;
    int64_t *most = table->most;
    const int64_t size = (int64_t)cells;
    for (int64_t before = table->cells - size; before >= 0; before--)
        most[before + size] = max64(most[before + size], most[before] + (int64_t)worth);
}
