/* packdb report: tables, comparisons, plots or a whole page. */
#include "cli/comparing.h"
#include "cli/output.h"
#include "cli/plotting.h"
#include "cli/reporting.h"
#include "cli/scoping.h"
#include "reports/html.h"

#include <string.h>

static bool print_page(struct call *call, struct scope *scope, struct error *error)
{
    if (call_has(call, OPTION_SQL))
        return print_scoped(call, &page_report, scope, error);
    struct text page = {0};
    return output_text(call, &page, html_write(call->db, scope, &page, error), error);
}

static bool check_options(const struct call *call, const char *name, struct error *error)
{
    static const struct {
        enum option option;
        const char *reports;
    } owners[] = {{OPTION_BY, "table, ratios, best, guarantees and compare"},
                  {OPTION_AVERAGE, "table"},
                  {OPTION_UNSHARED, "ratios and html"},
                  {OPTION_PLOT, "profile"},
                  {OPTION_PAIRS, "compare"},
                  {OPTION_TITLE, "profile"},
                  {OPTION_NO_TITLE, "profile"},
                  {OPTION_TOLERANCE, "compare"},
                  {OPTION_FAIL_ON_REGRESSION, "compare"}};
    for (size_t i = 0; i < COUNT_OF(owners); i++)
        if (call_has(call, owners[i].option) && strstr(owners[i].reports, name) == NULL)
            return FAIL_USAGE(error, "--%s is for %s", option_specs[owners[i].option].name,
                              owners[i].reports);
    if ((call->operand_count > 1) != (strcmp(name, "compare") == 0))
        return FAIL_USAGE(error, "usage: packdb report %s", call->command->usage);
    if (strcmp(name, "html") == 0)
        return !call_has(call, OPTION_FORMAT) || FAIL_USAGE(error, "report html takes no --format");
    return (strcmp(name, "profile") == 0 && wants_plot(call)) ||
           output_format(call, &(enum table_format){FORMAT_TABLE}, error);
}

static bool run(struct call *call, struct error *error)
{
    static const char *const others[] = {"table", "compare", "profile", "html", NULL};
    static bool (*const printers[])(struct call *, struct scope *, struct error *) = {
        print_paper_table, print_comparison, print_plot, print_page};
    const char *name = call->operands[0];
    const struct report *report = report_named(reports, name);
    const int other = word_index(others, name);
    if (report == NULL && other < 0)
        return FAIL_USAGE(error, "no report \"%s\"; usage: packdb report %s", name,
                          call->command->usage);
    if (!check_options(call, name, error))
        return false;
    if (report != NULL)
        return print_report(
            call, call_has(call, OPTION_BY) && strcmp(name, "best") == 0 ? &best_by_report : report,
            error);
    struct scope scope;
    return open_scope(call, &scope, error) && printers[other](call, &scope, error);
}

const struct command command_report = {
    .name = "report",
    .usage =
        "table|ratios|best|guarantees|records|profile|html|duplicates|references | compare A [B] "
        "[OPTION...]",
    .summary = "Print tables, comparisons, plots or a whole page",
    .details =
        "  table       for a paper: a row for each instance or group, columns for each algorithm\n"
        "  ratios      by suite and algorithm: runs, failures, ratios, optima, time\n"
        "  best        the best run of each instance\n"
        "  guarantees  runs against their factors; exits 1 if a proven one is broken\n"
        "  compare     two algorithms, experiments or suites: wins, losses, Wilcoxon's test;\n"
        "              with one algorithm, its last two versions\n"
        "  profile     a plot as svg, pdf, png or tikz (by --format or -o), or else its data\n"
        "  records     packings that beat a published value, and open instances\n"
        "  html        one page with the ratios, plots, runs and packings\n"
        "  duplicates  instances that have several names, or a transposed twin\n"
        "  references  published values, and any that are contradicted\n"
        "The --columns of table are best, mean, worst, gap, gap_known, time, optimal and runs.\n"
        "ratio_lo is against the best value known, and ratio_hi against the strongest bound.",
    .example = "packdb report table --experiment first --by class,items -o table.tex",
    .least_operands = 1,
    .most_operands = 3,
    .options = {OPTIONS(OPTION_EXPERIMENTS, OPTION_SUITES, OPTION_ALGORITHM, OPTION_PROBLEM,
                        OPTION_TAG, OPTION_WHERE, OPTION_BY, OPTION_AVERAGE, OPTION_UNSHARED,
                        OPTION_PLOT, OPTION_PAIRS, OPTION_FAIL_ON_REGRESSION, OPTION_TOLERANCE,
                        OPTION_SQL, OPTION_COLUMN_CHOICE, OPTION_TITLE, OPTION_NO_TITLE),
                table_options},
    .checks_format = true,
    .run = run,
};
