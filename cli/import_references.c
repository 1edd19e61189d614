/* packdb import-references: stores published values and bounds. */
#include "cli/intake.h"
#include "cli/say.h"
#include "importers/input/bytes.h"
#include "importers/references.h"

static bool import_file(struct call *call, struct error *error)
{
    struct source source = {.path = path_shown(call->operands[0])};
    struct import_options options;
    struct references_result result = {0};
    const bool ok = intake_options(call, &options, error) &&
                    bytes_read(call->operands[0], &source.content, error) &&
                    references_decode(&source, options.worksheet, error) &&
                    call_open(call, DB_WRITE, error) &&
                    references_import(call->db, &source, options.decimal_mark, &result, error);
    if (ok) {
        say_notes(source.path, &source.notes);
        say_notes(source.path, &result.conflicts);
        if (result.redirected > 0)
            say("note: %s: %s went to another variant than that of the instance named", source.path,
                counted(result.redirected, "row").text);
        if (result.unmatched > 0)
            say("note: %s: passed over %s for instances or variants that the database lacks; "
                "import "
                "those, and then this file again",
                source.path, counted(result.unmatched, "row").text);
        if (result.replaced > 0)
            say("note: %s: replaced %s of the same instance, kind and source", source.path,
                counted(result.replaced, "older value").text);
        say("imported %s; %zu there already", counted(result.added, "reference").text,
            result.known);
    }
    text_free(&result.conflicts);
    source_free(&source);
    return ok;
}

static bool attach_published(struct call *call, struct error *error)
{
    struct published_tally tally = {0};
    const bool ok =
        call_open(call, DB_WRITE, error) && published_attach_all(call->db, &tally, error);
    if (ok)
        intake_say_attached(&tally);
    published_tally_free(&tally);
    return ok;
}

static bool run(struct call *call, struct error *error)
{
    const bool is_published = call_has(call, OPTION_PUBLISHED);
    if (call->operand_count == 0 && !is_published)
        return FAIL_USAGE(error, "import-references needs FILE or --published");
    /* The user's table comes last, so that it can correct a value that packdb ships. */
    return (!is_published || attach_published(call, error)) &&
           (call->operand_count == 0 || import_file(call, error));
}

const struct command command_import_references = {
    .name = "import-references",
    .usage = "[FILE] [--published]",
    .summary = "Import published values and bounds",
    .details =
        "FILE is a table with the columns suite, name, kind, value and source, and where they\n"
        "differ from the named instance's, problem, rotate and guillotine.\n"
        "A kind is optimum, best_known or bound. Import the instances first.\n"
        "A row replaces the stored values of its instance, kind and source.",
    .example = "packdb import-references references.csv",
    .most_operands = 1,
    .options = {OPTIONS(OPTION_PUBLISHED, OPTION_WORKSHEET, OPTION_DECIMAL)},
    .run = run,
};
