/* packdb verify: checks the database's hashes, packings, values and bounds. */
#include "cli/output.h"
#include "core/quote.h"
#include "db/audit.h"

#include <string.h>

static bool print_tap(struct call *call, const struct audit *audit, struct error *error)
{
    struct text text = {0};
    text_format(&text, "1..%d\n", AUDIT_CHECKS);
    for (size_t i = 0; i < AUDIT_CHECKS; i++) {
        const struct audit_check *check = &audit->checks[i];
        text_format(&text, "%sok %zu - %s\n", check->faults > 0 ? "not " : "", i + 1, check->name);
        if (check->faults == 0)
            continue;
        text_format(&text, "# %s; the first: ", counted(check->faults, "fault").text);
        quote_visible(&text, check->first_fault.text, NULL);
        text_put(&text, "\n");
    }
    return output_text(call, &text, true, error);
}

static bool print_table(struct call *call, const struct audit *audit, struct error *error)
{
    struct table table = {0};
    bool ok =
        table_start(&table, (const char *const[]){"check", "faults", "first_fault", NULL}, error);
    for (const struct audit_check *check = audit->checks;
         ok && check < audit->checks + AUDIT_CHECKS; check++)
        ok = table_add_row(
            &table,
            (const struct cell[]){cell_text(check->name), cell_integer((int64_t)check->faults),
                                  cell_if(check->faults > 0, cell_text(check->first_fault.text))},
            error);
    return output_table(call, &table, (struct rendering){0}, ok, error);
}

static bool run(struct call *call, struct error *error)
{
    const bool is_tap = strcmp(call_text(call, OPTION_FORMAT, ""), "tap") == 0;
    struct audit audit;
    return (is_tap || output_format(call, &(enum table_format){FORMAT_TABLE}, error)) &&
           call_open(call, DB_READ, error) && db_audit(call->db, &audit, error) &&
           (is_tap ? print_tap : print_table)(call, &audit, error) &&
           (audit_failure(&audit) == NULL ||
            FAIL(error, "the file has faults: %s", audit_failure(&audit)->first_fault.text));
}

const struct command command_verify = {
    .name = "verify",
    .usage = "[--format tap]",
    .summary = "Check the whole file: hashes, packings, values and bounds",
    .example = "packdb verify --format tap",
    .options = {table_options},
    .checks_format = true,
    .run = run,
};
