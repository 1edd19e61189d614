#include "reports/report.h"

#include "db/curation.h"
#include "db/query.h"
#include "sql/sql.h"

#include <inttypes.h>
#include <string.h>

static bool add_digests(struct db *db, struct table *table, struct error *error)
{
    struct table wider = {.columns = table->columns + 1};
    bool ok = true;
    for (size_t i = 0; ok && i < table->count; i++) {
        ok = table_add(&wider, table->cells[i], error);
        if (!ok || (i + 1) % table->columns != 0)
            continue;
        struct hash digest = {"digest"};
        const char *suite = table->cells[i + 1 - table->columns].text;
        ok = (i < table->columns || db_suite_digest(db, suite, &digest, error)) &&
             table_add(&wider, cell_text(digest.hex), error);
    }
    table_free(table);
    *table = wider;
    return ok;
}

static bool check_guarantees(const struct table *table, struct error *error)
{
    for (size_t i = 0; i < table_rows(table); i++) {
        const struct cell *row = table_row(table, i);
        if (strcmp(row[report_column(table, "kind")].text, "proven") == 0 &&
            row[report_column(table, "beyond")].integer > 0)
            return FAIL(error,
                        "%s breaks its proven factor on %s (run %" PRId64
                        "); the run or the best known value is wrong",
                        row[report_column(table, "algorithm")].text,
                        row[report_column(table, "worst_instance")].text,
                        row[report_column(table, "worst_run_id")].integer);
    }
    return true;
}

const struct report reports[] = {
    {"ratios", sql_report_ratios, .usual_groups = "suite", .has_ratios = true,
     .ranks_algorithms = true,
     .usual_columns = "problem,algorithm,runs,failures,missing,compared,mean_ratio_lo,mean_ratio_"
                      "hi,worst_ratio_hi,optimal,mean_cpu_s"},
    {.name = "records", .sql = sql_report_records},
    {"best", sql_report_best, .has_ratios = true},
    {"guarantees", sql_report_guarantees, .usual_groups = "", .has_ratios = true,
     .check = check_guarantees},
    {.name = "duplicates", .sql = sql_report_duplicates},
    {.name = "references", .sql = sql_report_references},
    {0},
};

const struct report lists[] = {
    {"suites", sql_report_suites, .complete = add_digests},
    {.name = "instances", .sql = sql_report_instances},
    {"experiments", sql_report_experiments, .ignores_suites = true},
    {0},
};

const struct report status_report = {.name = "status", .sql = sql_report_status};
const struct report best_by_report = {"best", sql_report_best_by, .usual_groups = "suite",
                                      .has_ratios = true};
const struct report table_report = {"table", sql_report_table, .usual_groups = "instance",
                                    .has_totals = true, .has_ratios = true};
const struct report pairs_report = {"compare", sql_report_pairs, .usual_groups = ""};
const struct report page_report = {.name = "html", .sql = sql_report_page_runs};

size_t report_column(const struct table *table, const char *name)
{
    for (size_t column = table->columns; column-- > 0;)
        if (strcmp(table_header(table)[column].text, name) == 0)
            return column;
    return table->columns;
}

static bool is_same(struct cell a, struct cell b)
{
    return a.type == b.type &&
           (a.type == CELL_NULL ||
            (a.type == CELL_TEXT ? strcmp(a.text, b.text) == 0 : a.integer == b.integer));
}

bool report_rows_agree(const struct cell *a, const struct cell *b, size_t count)
{
    for (size_t column = 0; column < count; column++)
        if (!is_same(a[column], b[column]))
            return false;
    return true;
}

const size_t *report_contests(const struct table *ratios, struct arena *arena)
{
    size_t *first = arena_array(arena, table_rows(ratios), sizeof *first);
    const size_t keys = report_column(ratios, "problem") + 1;
    for (size_t i = 1; first != NULL && i < table_rows(ratios); i++)
        first[i] = report_rows_agree(table_row(ratios, i), table_row(ratios, i - 1), keys)
                       ? first[i - 1]
                       : i;
    return first;
}

const struct report *report_named(const struct report *among, const char *name)
{
    for (; among->name != NULL; among++)
        if (strcmp(among->name, name) == 0)
            return among;
    return NULL;
}

bool report_groups(const struct report *report, const struct scope *scope, struct groups *groups,
                   struct error *error)
{
    const char *usual = report->usual_groups;
    return groups_parse(usual == NULL ? "" : scope->by != NULL ? scope->by : usual, groups, error);
}

/* Runs the query into the table, or without a table adds its text to `spelled`. */
static bool ask(struct db *db, const struct report *report, const struct scope *scope,
                struct table *table, struct text *spelled, struct error *error)
{
    struct groups groups;
    if (!report_groups(report, scope, &groups, error))
        return false;
    struct text sql = {0};
    struct text parameters = {0};
    groups_fill_in(&groups, report->sql, &sql);
    bool parts_instances = false;
    for (size_t i = 0; i < groups.count; i++) {
        parts_instances |= !groups.at[i].is_of_runs;
        if (groups.at[i].value == NULL)
            scope_list_add(&parameters, groups.at[i].name);
    }
    const struct argument *arguments = ARGUMENTS(
        {":experiments", cell_text(scope->experiments)}, {":suites", cell_text(scope->suites)},
        {":algorithms", cell_text(scope->algorithms)}, {":names", cell_text(scope->names)},
        {":problem", cell_text(scope->problem)}, {":jobs", cell_text(scope->jobs)},
        {":by_tag", cell_integer(groups_have(&groups, "tag"))},
        {":by_version", cell_integer(groups_have(&groups, "version"))},
        {":by_parameters", cell_text(parameters.chars)},
        {":totals", cell_integer(report->has_totals && parts_instances)},
        {":average", cell_integer(scope->average)}, {":unshared", cell_integer(scope->unshared)},
        {":a", cell_text(scope->a)}, {":b", cell_text(scope->b)},
        {":sides", cell_text(scope->sides)}, {":plot", cell_text(scope->plot)});
    const bool ok = ((!sql.failed && !parameters.failed) || FAIL_MEMORY(error)) &&
                    (table != NULL ? db_query_once(db, sql.chars, arguments, table, error)
                                   : db_spell(db, sql.chars, arguments, spelled, error));
    text_free(&sql);
    text_free(&parameters);
    return ok;
}

bool report_run(struct db *db, const struct report *report, const struct scope *scope,
                struct table *table, struct error *error)
{
    *table = (struct table){0};
    return ask(db, report, scope, table, NULL, error) &&
           (report->complete == NULL || report->complete(db, table, error));
}

bool report_spell(struct db *db, const struct report *report, const struct scope *scope,
                  struct text *sql, struct error *error)
{
    return ask(db, report, scope, NULL, sql, error);
}

bool report_instance(struct db *db, const struct alias *alias, struct table *table,
                     struct error *error)
{
    return db_query(
        db, sql_report_instance,
        ARGUMENTS({":suite", cell_text(alias->suite)}, {":name", cell_text(alias->name)}), table,
        error);
}

bool report_conflicts(struct db *db, const struct scope *scope, size_t *count, struct error *error)
{
    struct table table;
    const bool ok =
        report_run(db, &(struct report){.sql = sql_report_conflicts}, scope, &table, error);
    *count = ok ? (size_t)table_row(&table, 0)->integer : 0;
    table_free(&table);
    return ok;
}
