/* packdb list: what the database holds, or what packdb offers. */
#include "cli/output.h"
#include "cli/reporting.h"
#include "importers/formats.h"
#include "importers/generate.h"
#include "solver/registry.h"

#include <string.h>

static bool run(struct call *call, struct error *error)
{
    const char *what = call->operands[0];
    const bool of_algorithms = strcmp(what, "algorithms") == 0;
    if (call_has(call, OPTION_PROBLEM) && !of_algorithms)
        return FAIL_USAGE(error, "--problem does not apply to %s", what);
    const struct report *report = report_named(lists, what);
    if (report != NULL)
        return print_report(call, report, error);
    if (call_has(call, OPTION_SUITE))
        return FAIL_USAGE(error, "--suite does not apply to %s", what);

    int index = -1;
    if (!call_choice(call, OPTION_PROBLEM, problem_names, &index, error))
        return false;
    const enum problem problem = (enum problem)index;
    struct table table = {0};
    bool ok = false;
    if (of_algorithms)
        ok = algorithms_describe(index >= 0 ? &problem : NULL, &table, error);
    else if (strcmp(what, "formats") == 0)
        ok = formats_describe(&table, error);
    else if (strcmp(what, "generators") == 0)
        ok = generators_describe(&table, error);
    else
        ok = FAIL_USAGE(error, "no list of \"%s\"; usage: packdb list %s", what,
                        call->command->usage);
    return output_table(call, &table, (struct rendering){.brief = true}, ok, error);
}

const struct command command_list = {
    .name = "list",
    .usage = "suites|instances|experiments|algorithms|formats|generators [OPTION...]",
    .summary = "List what the database holds, or what packdb offers",
    .details = "Of a parameter's values, the first is its default.",
    .example = "packdb list instances --suite hopper-c",
    .least_operands = 1,
    .most_operands = 1,
    .options = {OPTIONS(OPTION_SUITE, OPTION_PROBLEM), table_options},
    .run = run,
};
