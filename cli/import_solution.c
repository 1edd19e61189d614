/* packdb import-solution: verifies a packing made elsewhere, and stores it as a run. */
#include "cli/intake.h"
#include "cli/say.h"
#include "importers/input/bytes.h"
#include "importers/outside_run.h"
#include "solver/registry.h"

#include <inttypes.h>
#include <string.h>

/* Its runs would be counted with the built-in one's, which can be replayed and these cannot. */
static bool check_algorithm(const char *name, struct error *error)
{
    for (size_t i = 0; algorithms[i] != NULL; i++)
        if (strcmp(algorithms[i]->name, name) == 0)
            return FAIL_USAGE(
                error, "%s is a built-in algorithm; give this one another name, such as my-%s",
                name, name);
    return strpbrk(name, ":,") == NULL ||
           FAIL_USAGE(error, "an algorithm's name has no colon or comma");
}

static bool run(struct call *call, struct error *error)
{
    struct alias alias;
    struct outside_run outside = {
        .alias = &alias,
        .experiment = call_text(call, OPTION_EXPERIMENT, "imported"),
        .algorithm = call->value[OPTION_ALGORITHM],
        .seed = 1,
    };
    struct source source = {.path = path_shown(call->operands[0]), .file_name = ""};
    struct import_options options;
    struct outside_result result = {0};
    const bool ok =
        call_require(call, OPTION_INSTANCE, error) && call_require(call, OPTION_ALGORITHM, error) &&
        check_algorithm(outside.algorithm, error) &&
        call_whole(call, OPTION_SEED, 0, INT64_MAX, &outside.seed, error) &&
        intake_options(call, &options, error) &&
        bytes_read(call->operands[0], &source.content, error) && call_open(call, DB_WRITE, error) &&
        db_alias_search(call->db, call->value[OPTION_INSTANCE], &alias, error) &&
        outside_run_import(call->db, &outside, &source, &options, &result, error);
    say_notes(source.path, &source.notes);
    if (ok)
        say("verified, with the value %s; %s run %" PRId64, result.value.text,
            result.is_new ? "stored as" : "there already as", result.run_id);
    source_free(&source);
    return ok;
}

const struct command command_import_solution = {
    .name = "import-solution",
    .usage = "FILE --instance I --algorithm NAME",
    .summary = "Verify a packing made elsewhere, and store it as a run",
    .details =
        "FILE is json, csv or a packingsolver certificate. The experiment is \"imported\" unless\n"
        "--experiment says otherwise. A packing that fails the verifier is not stored.",
    .example =
        "packdb import-solution solution.csv --instance orlib/okp1 --algorithm packingsolver",
    .least_operands = 1,
    .most_operands = 1,
    .options = {OPTIONS(OPTION_INSTANCE, OPTION_ALGORITHM, OPTION_EXPERIMENT, OPTION_SEED,
                        OPTION_FROM, OPTION_WORKSHEET, OPTION_DECIMAL)},
    .run = run,
};
