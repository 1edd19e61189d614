/* packdb report: ratios, comparisons, plots or a whole page. */
#include "cli/output.h"
#include "cli/plotting.h"
#include "cli/reporting.h"
#include "cli/say.h"
#include "reports/compare.h"
#include "reports/html.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    DIFFERENCES_SHOWN = 5
};

static bool print_summary(struct call *call, struct table pairs, const struct table *summary,
                          struct error *error)
{
    struct rendering rendering = {.brief = true, .upright = !call_has(call, OPTION_PAIRS)};
    struct text text = {0};
    const bool ok = output_format(call, &rendering.format, error);
    render(rendering.upright ? summary : &pairs, rendering, &text);
    if (rendering.upright && rendering.format == FORMAT_TABLE) {
        pairs.count =
            (size_t)min64((int64_t)pairs.count, (DIFFERENCES_SHOWN + 1) * (int64_t)pairs.columns);
        text_put(&text,
                 "\nWins and losses are a's. A difference is b's ratio less a's; the largest:\n");
        render(&pairs, (struct rendering){.brief = true}, &text);
    }
    return output_text(call, &text, ok, error);
}

static bool print_comparison(struct call *call, struct scope *scope, struct error *error)
{
    scope->a = call->operands[1];
    scope->b = call->operands[2];
    char *end = NULL;
    const double tolerance = strtod(call_text(call, OPTION_TOLERANCE, "0"), &end);
    if (*end != '\0' || !(tolerance >= 0) || strcmp(scope->a, scope->b) == 0)
        return FAIL_USAGE(error, "compare takes two different names, and a --tolerance from 0");
    if (call_has(call, OPTION_SQL))
        return print_scoped(call, &pairs_report, scope, error);
    struct table pairs;
    struct comparison comparison = {0};
    const bool ok =
        report_run(call->db, &pairs_report, scope, &pairs, error) &&
        compare(&pairs, scope, &comparison, error) &&
        (call_has(call, OPTION_PAIRS) ||
         keep_columns(&pairs,
                      "instance,algorithm,value_a,value_b,ratio_difference,failures_a,failures_b",
                      error)) &&
        print_summary(call, pairs, &comparison.summary, error);
    table_free(&pairs);
    table_free(&comparison.summary);
    if (ok && comparison.unpaired > 0)
        say("note: compared on the instances that both have runs on; %" PRId64
            " more have runs of only one",
            comparison.unpaired);
    if (!ok || !call_has(call, OPTION_FAIL_ON_REGRESSION))
        return ok;
    if (comparison.new_failures > 0)
        return FAIL(error, "regression: %s fails on %s where %s does not", scope->b,
                    counted((size_t)comparison.new_failures, "instance").text, scope->a);
    if (comparison.new_zeros > 0)
        return FAIL(error, "regression: %s has no profit on %s where %s has some", scope->b,
                    counted((size_t)comparison.new_zeros, "instance").text, scope->a);
    if (comparison.unfinished > 0)
        return FAIL(error, "cannot rule out a regression: %s has %s", scope->b,
                    counted((size_t)comparison.unfinished, "unfinished job").text);
    return !(comparison.mean_difference > tolerance + 1e-12) ||
           FAIL(error, "regression: the mean ratio of %s is %.4g above that of %s", scope->b,
                comparison.mean_difference, scope->a);
}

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
    } owners[] = {{OPTION_BY, "ratios and best"}, {OPTION_UNSHARED, "ratios and html"},
                  {OPTION_PLOT, "profile"},       {OPTION_PAIRS, "compare"},
                  {OPTION_TITLE, "profile"},      {OPTION_NO_TITLE, "profile"},
                  {OPTION_TOLERANCE, "compare"},  {OPTION_FAIL_ON_REGRESSION, "compare"}};
    for (size_t i = 0; i < COUNT_OF(owners); i++)
        if (call_has(call, owners[i].option) && strstr(owners[i].reports, name) == NULL)
            return FAIL_USAGE(error, "--%s is for %s", option_specs[owners[i].option].name,
                              owners[i].reports);
    if (call->operand_count != (strcmp(name, "compare") == 0 ? 3 : 1))
        return FAIL_USAGE(error, "usage: packdb report %s", call->command->usage);
    if (strcmp(name, "html") == 0)
        return !call_has(call, OPTION_FORMAT) || FAIL_USAGE(error, "report html takes no --format");
    return (strcmp(name, "profile") == 0 && wants_plot(call)) ||
           output_format(call, &(enum table_format){FORMAT_TABLE}, error);
}

static bool run(struct call *call, struct error *error)
{
    static const char *const others[] = {"compare", "profile", "html", NULL};
    static bool (*const printers[])(struct call *, struct scope *,
                                    struct error *) = {print_comparison, print_plot, print_page};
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
    struct text suites = {0};
    struct scope scope;
    const bool ok =
        open_scope(call, &scope, &suites, error) && printers[other](call, &scope, error);
    text_free(&suites);
    return ok;
}

const struct command command_report = {
    .name = "report",
    .usage = "ratios|best|guarantees|records|profile|html|duplicates|references | compare A B "
             "[OPTION...]",
    .summary = "Print ratios, comparisons, plots or a whole page",
    .details =
        "  ratios      by suite and algorithm: runs, failures, ratios, proven optima, time\n"
        "  best        the best run of each instance\n"
        "  guarantees  runs against their factors; exits 1 if a proven one is broken\n"
        "  compare     two algorithms or experiments: wins, losses, Wilcoxon's test\n"
        "  profile     a plot as svg, pdf, png or tikz (by --format or -o), or else its data\n"
        "  records     packings that beat a published value, and open instances\n"
        "  html        one page with the ratios, plots, runs and packings\n"
        "  duplicates  instances that have several names\n"
        "  references  published values, and any that are contradicted\n"
        "ratio_lo is against the best value known, and ratio_hi against the best proven bound.",
    .example = "packdb report ratios --experiment first --by items --format latex",
    .least_operands = 1,
    .most_operands = 3,
    .options = {OPTIONS(OPTION_EXPERIMENT, OPTION_SUITE, OPTION_BY, OPTION_UNSHARED, OPTION_PLOT,
                        OPTION_PAIRS, OPTION_FAIL_ON_REGRESSION, OPTION_TOLERANCE, OPTION_SQL,
                        OPTION_COLUMN_CHOICE, OPTION_TITLE, OPTION_NO_TITLE),
                table_options},
    .checks_format = true,
    .run = run,
};
