/* packdb suite: shows a suite and its digest, or describes it. */
#include "cli/output.h"
#include "db/curation.h"
#include "reports/report.h"

static bool run(struct call *call, struct error *error)
{
    const char *suite = call->operands[0];
    const char *description = call->value[OPTION_DESCRIPTION];
    const char *citation = call->value[OPTION_CITATION];
    const bool writes = description != NULL || citation != NULL;
    if (!call_open(call, writes ? DB_WRITE : DB_READ, error) ||
        !db_suite_require(call->db, suite, error))
        return false;
    if (writes &&
        !(db_begin(call->db, error) &&
          db_end(call->db, db_suite_describe(call->db, suite, description, citation, error),
                 error)))
        return false;
    struct text suites = {0};
    struct table table = {0};
    scope_list_add(&suites, suite);
    const bool ok = suites.failed
                        ? FAIL_MEMORY(error)
                        : report_run(call->db, report_named(lists, "suites"),
                                     &(struct scope){.suites = suites.chars}, &table, error);
    text_free(&suites);
    return output_table(call, &table, (struct rendering){.upright = true}, ok, error);
}

const struct command command_suite = {
    .name = "suite",
    .usage = "SUITE [--description TEXT] [--citation TEXT]",
    .summary = "Show a suite and its digest, or describe it",
    .details =
        "The digest depends on the content of the suite's instances alone; quote it in a paper.",
    .example = "packdb suite hopper-c --citation 'Hopper and Turton 2001'",
    .least_operands = 1,
    .most_operands = 1,
    .options = {OPTIONS(OPTION_DESCRIPTION, OPTION_CITATION), table_options},
    .run = run,
};
