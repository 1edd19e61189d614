/* packdb sql: runs the user's SQL, and prints its rows. */
#include "cli/output.h"
#include "db/query.h"
#include "importers/input/bytes.h"

#include <string.h>

static bool run(struct call *call, struct error *error)
{
    const bool may_write = call_has(call, OPTION_WRITE);
    const bool is_piped = strcmp(call->operands[0], "-") == 0;
    struct text piped = {0};
    struct table table = {0};
    const bool ok = call_open(call, may_write ? DB_WRITE : DB_READ, error) &&
                    (!is_piped || bytes_read("-", &piped, error)) &&
                    db_user_query(call->db, is_piped ? text_string(&piped) : call->operands[0],
                                  may_write, &table, error);
    text_free(&piped);
    if (ok && table.columns == 0)
        return true;
    return output_table(call, &table, (struct rendering){.is_query = true}, ok, error);
}

const struct command command_sql = {
    .name = "sql",
    .usage = "QUERY [OPTION...]",
    .summary = "Run SQL, read-only unless --write",
    .details = "The main views are instances, items, capacities, placements and results.\n"
               "\"-\" reads the query from standard input.",
    .example = "packdb sql 'SELECT algorithm, max(ratio_hi) FROM results GROUP BY 1'",
    .least_operands = 1,
    .most_operands = 1,
    .options = {OPTIONS(OPTION_WRITE), table_options},
    .run = run,
};
