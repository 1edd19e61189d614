#include "reports/wording.h"

#include <inttypes.h>
#include <string.h>

static bool reword(struct table *table, size_t row, size_t column, struct phrase words,
                   struct error *error)
{
    const char *text = arena_text(&table->texts, words.text, strlen(words.text));
    table->cells[(row + 1) * table->columns + column] = cell_text(text);
    return text != NULL || FAIL_MEMORY(error);
}

static bool is_feature(const struct groups *groups, size_t column, const char *name)
{
    return groups->at[column].value != NULL && strcmp(groups->at[column].name, name) == 0;
}

bool word_sizes(struct table *table, const struct groups *groups, struct error *error)
{
    for (size_t column = 0; column < groups->count; column++) {
        for (size_t row = 0; is_feature(groups, column, "size") && row < table_rows(table); row++) {
            const struct cell size = table_row(table, row)[column];
            if (size.type != CELL_INTEGER)
                continue;
            struct phrase range = {""};
            phrase_add(&range, "%" PRId64 "-%" PRId64, size.integer, 10 * size.integer - 1);
            if (!reword(table, row, column, range, error))
                return false;
        }
    }
    return true;
}

bool word_optima(struct table *table, struct error *error)
{
    const size_t optimal = report_column(table, "optimal");
    const size_t instances = report_column(table, "instances");
    const size_t by_instance = report_column(table, "optimal_instances");
    if (optimal == table->columns || instances == table->columns)
        return true;
    for (size_t i = 0; i < table_rows(table); i++) {
        const struct cell *row = table_row(table, i);
        struct phrase count = {""};
        phrase_add(&count, "%" PRId64 " of %" PRId64,
                   row[by_instance < table->columns ? by_instance : optimal].integer,
                   row[instances].integer);
        if (!reword(table, i, optimal, count, error))
            return false;
    }
    return true;
}

bool is_unused_limit(const struct table *table, const struct groups *groups, size_t column)
{
    for (size_t row = 0; row < table_rows(table); row++)
        if (table_row(table, row)[column].type != CELL_NULL)
            return false;
    const bool has_steps =
        column + 1 < groups->count && is_feature(groups, column + 1, "step_limit");
    if (is_feature(groups, column, "time_limit"))
        return has_steps && !is_unused_limit(table, groups, column + 1);
    return is_feature(groups, column, "step_limit") && groups_have(groups, "time_limit");
}
