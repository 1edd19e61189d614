#include "cli/reporting.h"

#include "cli/output.h"
#include "cli/say.h"
#include "cli/scoping.h"
#include "reports/paper_table.h"
#include "reports/wording.h"

#include <string.h>

static bool add_column(struct table *narrow, const struct table *table, const char **list,
                       size_t *chosen, struct error *error)
{
    const size_t length = strcspn(*list, ",");
    size_t at = 0;
    while (at < table->columns && !(strlen(table_header(table)[at].text) == length &&
                                    strncmp(table_header(table)[at].text, *list, length) == 0))
        at++;
    if (at == table->columns || narrow->columns == table->columns)
        return FAIL_USAGE(
            error, "--columns: this report has no further column \"%.*s\"; --format csv shows all",
            (int)length, *list);
    chosen[narrow->columns++] = at;
    *list += length;
    return true;
}

bool keep_columns(struct table *table, const char *list, struct error *error)
{
    struct table narrow = {0};
    size_t *chosen = arena_array(&table->texts, table->columns, sizeof *chosen);
    bool ok = chosen != NULL || FAIL_MEMORY(error);
    for (bool has_more = true; ok && has_more; has_more = *list++ == ',')
        ok = add_column(&narrow, table, &list, chosen, error);
    for (size_t first = 0; ok && first < table->count; first += table->columns)
        for (size_t i = 0; ok && i < narrow.columns; i++)
            ok = table_add(&narrow, table->cells[first + chosen[i]], error);
    table_free(table);
    *table = narrow;
    return ok;
}

bool present(const struct call *call, const struct report *report, const struct scope *scope,
             const char *usual, struct table *table, struct error *error)
{
    enum table_format format = FORMAT_TABLE;
    struct groups groups;
    if (!output_format(call, &format, error) || !report_groups(report, scope, &groups, error))
        return false;
    struct text shown = {0};
    if (is_for_people(format) && usual != NULL) {
        for (size_t i = 0; i < groups.count; i++)
            if (!is_unused_limit(table, &groups, i))
                text_format(&shown, "%s,", groups.at[i].name);
        text_put(&shown, usual);
    }
    const char *list = call_text(call, OPTION_COLUMN_CHOICE, text_string(&shown));
    const bool ok =
        (!shown.failed || FAIL_MEMORY(error)) &&
        (!is_for_people(format) ||
         (word_sizes(table, &groups, error) && word_optima(table, error))) &&
        (list[0] == '\0' || strcmp(list, "all") == 0 || keep_columns(table, list, error));
    text_free(&shown);
    return ok;
}

static void say_what_is_left_out(const struct table *table, const struct scope *scope)
{
    for (size_t i = 0; i < table_rows(table); i++) {
        const struct cell *row = table_row(table, i);
        if (row[report_column(table, "compared")].integer ==
                row[report_column(table, "instances")].integer &&
            row[report_column(table, "failures")].integer == 0)
            continue;
        say("note: the ratios leave out failed and missing runs. %s",
            scope->unshared ? "Each algorithm has its own instances, so they may not be comparable"
                            : "Algorithms are compared on the instances where all have a packing "
                              "(the column `compared`); --unshared gives each its own");
        return;
    }
}

static void say_what_is_mixed(const struct table *table)
{
    for (size_t i = 0; i < table_rows(table); i++) {
        if (table_row(table, i)[report_column(table, "mixed_limits")].integer != 0) {
            say("note: runs with different limits share a row; --by limit parts them");
            return;
        }
    }
}

static void say_what_is_unproven(const struct table *table)
{
    for (size_t i = 0; i < table_rows(table); i++) {
        const struct cell *row = table_row(table, i);
        if (row[report_column(table, "proven_optimal")].integer <
            row[report_column(table, "optimal")].integer) {
            say("note: some runs are optimal only by a published value; the column proven_optimal "
                "(--columns all) leaves them out");
            return;
        }
    }
}

/* Runs the report, with the notes that all tables of ratios need. The caller frees the table. */
static bool fetch(struct db *db, const struct report *report, const struct scope *scope,
                  struct table *table, struct error *error)
{
    size_t conflicts = 0;
    if (!report_run(db, report, scope, table, error) ||
        (report->has_ratios && !report_conflicts(db, scope, &conflicts, error)))
        return false;
    if (conflicts > 0)
        say("note: %s kept out of the ratios for a contradiction; see `packdb report references`",
            counted(conflicts, "reference").text);
    if (report->has_ratios && table_rows(table) == 0)
        say("note: there are no runs to report; `packdb status` shows the queue");
    return true;
}

bool print_scoped(struct call *call, const struct report *report, const struct scope *scope,
                  struct error *error)
{
    struct text sql = {0};
    if (call_has(call, OPTION_SQL))
        return output_text(call, &sql, report_spell(call->db, report, scope, &sql, error), error);
    struct table table;
    bool ok = fetch(call->db, report, scope, &table, error);
    if (ok && report->ranks_algorithms) {
        say_what_is_left_out(&table, scope);
        say_what_is_mixed(&table);
        say_what_is_unproven(&table);
    }
    struct error fault;
    const bool holds = !ok || report->check == NULL || report->check(&table, &fault);
    struct rendering rendering = {.brief = true};
    struct arena arena = {0};
    if (ok && report->ranks_algorithms)
        ok = (rendering.contest_of = report_contests(&table, &arena)) != NULL || FAIL_MEMORY(error);
    ok = output_table(call, &table, rendering,
                      ok && present(call, report, scope, report->usual_columns, &table, error),
                      error);
    arena_free(&arena);
    if (ok && !holds)
        *error = fault;
    return ok && holds;
}

bool print_report(struct call *call, const struct report *report, struct error *error)
{
    if (call_has(call, OPTION_SUITE) && report->ignores_suites)
        return FAIL_USAGE(error, "--suite does not apply to %s", report->name);
    struct scope scope;
    return open_scope(call, &scope, error) && print_scoped(call, report, &scope, error);
}

/* For programs, --columns chooses among the measures, and the columns that name a row stay. */
static bool keep_measures(struct table *rows, const struct measures *measures, struct error *error)
{
    struct text list = {0};
    for (size_t i = 0; i <= report_column(rows, "position"); i++)
        text_format(&list, "%s,", table_header(rows)[i].text);
    for (size_t i = 0; i < measures->count; i++)
        text_format(&list, "%s,", measure_names[measures->at[i]]);
    text_put(&list, "proven,packed,failures,missing");
    const bool ok = (!list.failed || FAIL_MEMORY(error)) && keep_columns(rows, list.chars, error);
    text_free(&list);
    return ok;
}

bool print_paper_table(struct call *call, struct scope *scope, struct error *error)
{
    struct table rows = {0};
    struct groups groups;
    struct paper_table paper = {.rows = &rows, .groups = &groups, .is_average = scope->average};
    struct rendering rendering = {0};
    if (!measures_parse(call->value[OPTION_COLUMN_CHOICE], &paper.measures, error) ||
        !output_rendering(call, &rendering, error) ||
        !report_groups(&table_report, scope, &groups, error))
        return false;
    if (call_has(call, OPTION_SQL))
        return print_scoped(call, &table_report, scope, error);
    bool ok = fetch(call->db, &table_report, scope, &rows, error);
    if (!is_for_people(rendering.format))
        return output_table(
            call, &rows, rendering,
            ok && (paper.measures.are_usual || keep_measures(&rows, &paper.measures, error)),
            error);
    struct text text = {0};
    ok = ok && word_sizes(&rows, &groups, error);
    if (ok)
        paper_table_render(&paper, rendering, &text);
    table_free(&rows);
    return output_rendered(call, &text, rendering, ok, error);
}
