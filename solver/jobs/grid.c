#include "solver/jobs/grid.h"

#include "solver/jobs/setting.h"

#include <string.h>

/* One part of a setting, between colons. Up to `values` it is the same in every combination. */
struct axis {
    const char *values, *end;
    size_t size;
};

static struct axis axis_at(const char *start)
{
    struct axis axis = {start + strcspn(start, "=:,"), start + strcspn(start, ":,"), 1};
    axis.values += *axis.values == '=';
    for (const char *at = axis.values; at < axis.end; at++)
        axis.size += *at == '/';
    return axis;
}

/* Stops counting once that is too many. */
static size_t count_combinations(const char *grid)
{
    size_t count = 1;
    do {
        const struct axis axis = axis_at(grid);
        count *= axis.size;
        grid = axis.end;
    } while (*grid++ == ':' && count <= MAX_SETTINGS);
    return count;
}

static void add_combination(const char *grid, size_t index, size_t count, struct text *settings)
{
    do {
        const struct axis axis = axis_at(grid);
        const char *value = axis.values;
        count /= axis.size; /* how many combinations each value has */
        for (; count > 0 && index >= count; index -= count)
            value += strcspn(value, "/") + 1;
        text_add(settings, grid, (size_t)(axis.values - grid));
        text_add(settings, value, strcspn(value, "/:,"));
        text_put(settings, *axis.end == ':' ? ":" : "");
        grid = axis.end;
    } while (*grid++ == ':');
}

bool grid_expand(const char *list, struct text *settings, struct error *error)
{
    size_t total = 0;
    do {
        const size_t count = count_combinations(list);
        if (total + count > MAX_SETTINGS)
            return FAIL_USAGE(error, "more than %d algorithms at once; submit them in parts",
                              MAX_SETTINGS);
        for (size_t i = 0; i < count; i++) {
            text_put(settings, total++ > 0 ? "," : "");
            add_combination(list, i, count, settings);
        }
        list += strcspn(list, ",");
    } while (*list++ == ',');
    return !settings->failed || FAIL_MEMORY(error);
}
