/* packdb verify: checks the database's hashes, packings, values and bounds. */
#include "cli/output.h"
#include "cli/retractions.h"
#include "cli/say.h"
#include "cli/second_opinions.h"
#include "core/quote.h"
#include "db/audit.h"

#include <string.h>

static const double USUAL_TIME_S = 10;

/* The audit's checks and, with --proofs, one more. */
struct findings {
    struct audit_check checks[AUDIT_CHECKS + 1];
    size_t count;
};

static bool print_tap(struct call *call, const struct findings *findings, struct error *error)
{
    struct text text = {0};
    text_format(&text, "1..%zu\n", findings->count);
    for (size_t i = 0; i < findings->count; i++) {
        const struct audit_check *check = &findings->checks[i];
        text_format(&text, "%sok %zu - %s\n", check->faults > 0 ? "not " : "", i + 1, check->name);
        if (check->faults == 0)
            continue;
        text_format(&text, "# %s; the first: ", counted(check->faults, "fault").text);
        quote_visible(&text, check->first_fault.text, NULL);
        text_put(&text, "\n");
    }
    return output_text(call, &text, true, error);
}

static bool print_table(struct call *call, const struct findings *findings, struct error *error)
{
    struct table table = {0};
    bool ok =
        table_start(&table, (const char *const[]){"check", "faults", "first_fault", NULL}, error);
    for (const struct audit_check *check = findings->checks;
         ok && check < findings->checks + findings->count; check++)
        ok = table_add_row(
            &table,
            (const struct cell[]){cell_text(check->name), cell_integer((int64_t)check->faults),
                                  cell_if(check->faults > 0, cell_text(check->first_fault.text))},
            error);
    return output_table(call, &table, (struct rendering){0}, ok, error);
}

/* A fault that no retraction mends may lie in an instance, so then nothing is confirmed. */
static bool check_proofs(struct db *db, double seconds, struct audit *audit,
                         struct findings *findings, struct error *error)
{
    if (audit_failure(audit) != NULL &&
        !(db_retract_damaged(db, error) && db_audit(db, audit, error)))
        return false;
    say_retractions(db);
    if (audit_failure(audit) != NULL) {
        say("note: no second opinion is sought in a file with these faults");
        return true;
    }
    struct verdicts verdicts;
    if (!seek_second_opinions(db, seconds, &verdicts, error))
        return false;
    const size_t claims = verdicts.confirmed + verdicts.refuted + verdicts.undecided;
    if (claims == 0)
        say("no claim rests on one search alone");
    else
        say("second opinion on %s: %zu confirmed, %zu refuted, %zu undecided",
            counted(claims, "claim").text, verdicts.confirmed, verdicts.refuted,
            verdicts.undecided);
    findings->checks[findings->count++] =
        (struct audit_check){"second opinions", verdicts.refuted, verdicts.first_refuted};
    return true;
}

static bool run(struct call *call, struct error *error)
{
    const bool is_tap = strcmp(call_text(call, OPTION_FORMAT, ""), "tap") == 0;
    const bool has_proofs = call_has(call, OPTION_PROOFS);
    double seconds = USUAL_TIME_S;
    struct audit audit;
    if (call_has(call, OPTION_TIME_LIMIT) && !has_proofs)
        return FAIL_USAGE(error, "--time-limit is for the second opinions; add --proofs");
    if (!call_seconds(call, OPTION_TIME_LIMIT, 0.001, &seconds, error) ||
        !(is_tap || output_format(call, &(enum table_format){FORMAT_TABLE}, error)) ||
        !call_open(call, has_proofs ? DB_WRITE : DB_READ, error) ||
        !db_audit(call->db, &audit, error))
        return false;
    struct findings findings = {.count = AUDIT_CHECKS};
    memcpy(findings.checks, audit.checks, sizeof audit.checks);
    if ((has_proofs && !check_proofs(call->db, seconds, &audit, &findings, error)) ||
        !(is_tap ? print_tap : print_table)(call, &findings, error))
        return false;
    for (size_t i = 0; i < findings.count; i++)
        if (findings.checks[i].faults > 0)
            return FAIL(error, "the file has faults: %s", findings.checks[i].first_fault.text);
    return true;
}

const struct command command_verify = {
    .name = "verify",
    .usage = "[--proofs [--time-limit SECONDS]] [--format tap]",
    .summary = "Check the whole file: hashes, packings, values and bounds",
    .details =
        "--proofs also changes the file. It retracts bounds whose certificates are refused, and\n"
        "seeks a second opinion on each bound or claim of infeasibility that rests on one search,\n"
        "for 10 seconds each. What that confirms is marked; what it refutes is retracted, and the\n"
        "refuting packing is stored. A claim that stays undecided is no fault.",
    .example = "packdb verify --proofs --time-limit 60",
    .options = {OPTIONS(OPTION_PROOFS, OPTION_TIME_LIMIT), table_options},
    .checks_format = true,
    .run = run,
};
