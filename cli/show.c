/* packdb show: one instance's features, bounds and provenance. */
#include "cli/output.h"
#include "reports/report.h"

static bool run(struct call *call, struct error *error)
{
    struct alias alias;
    struct table table = {0};
    const bool ok = call_open(call, DB_READ, error) &&
                    db_alias_search(call->db, call->operands[0], &alias, error) &&
                    report_instance(call->db, &alias, &table, error);
    return output_table(call, &table, (struct rendering){.brief = true, .upright = true}, ok,
                        error);
}

const struct command command_show = {
    .name = "show",
    .usage = "INSTANCE",
    .summary = "Show an instance's features, bounds and provenance",
    .details = "INSTANCE is suite/name, a unique name, or the start of a hash.",
    .example = "packdb show hopper-c/C1_1",
    .least_operands = 1,
    .most_operands = 1,
    .options = {table_options},
    .run = run,
};
