/* packdb import: stores the instances of files, folders and archives, or previews them. */
#include "cli/intake.h"
#include "cli/notes.h"
#include "cli/output.h"
#include "cli/say.h"
#include "importers/formats.h"
#include "importers/input/walk.h"

#include <stdlib.h>

struct import {
    struct call *call;
    struct import_options options;
    struct text spelled_options;
    struct store *store;
    struct table *preview; /* for a dry run; else NULL */
    struct notes notes;
    size_t files, faults;
};

static struct cell length_cell(const struct instance *instance, int64_t length)
{
    if (instance->length_places == 0 || length == 0)
        return cell_if(length != 0, cell_integer(length));
    return cell_real((double)length / (double)power_of_ten(instance->length_places));
}

static bool add_to_preview(struct table *table, const struct found_file *file, const char *suite,
                           const struct batch *batch, struct error *error)
{
    static const char *const columns[] = {"file",    "format", "suite",      "name",
                                          "problem", "rotate", "guillotine", "width",
                                          "height",  "items",  "hash",       NULL};
    bool ok = table->columns > 0 || table_start(table, columns, error);
    for (size_t i = 0; ok && i < batch->count; i++) {
        const struct instance *instance = &batch->at[i].instance;
        const struct cell row[] = {
            cell_text(file->origin),
            cell_text(batch->format),
            cell_text(suite),
            cell_text(batch->at[i].name),
            cell_text(problem_names[instance->problem]),
            cell_integer(instance->variant.rotate),
            cell_integer(instance->variant.guillotine),
            length_cell(instance, instance->width),
            length_cell(instance, instance->height),
            cell_integer((int64_t)instance_rectangles(instance)),
            cell_text(instance->hash.hex),
        };
        ok = table_add_row(table, row, error);
    }
    return ok;
}

static bool keep_batch(struct import *import, struct found_file *file, const struct batch *batch,
                       struct error *error)
{
    const char *suite = call_text(import->call, OPTION_SUITE, file->suite);
    if (import->preview != NULL)
        return add_to_preview(import->preview, file, suite, batch, error);
    const struct provenance provenance = {file->origin, file->sha256.hex, batch->format,
                                          text_string(&import->spelled_options)};
    const size_t kept_labels = import->store->kept_labels;
    if (intake_store(import->call, import->store, batch, suite, &provenance, error)) {
        if (import->store->kept_labels > kept_labels)
            source_note(
                &file->source,
                "the instance is there already with other labels, which stay; to replace "
                "them, import with --suite new, then `packdb rename new/NAME SUITE/NAME --force`");
        return source_outcome(&file->source, true, error);
    }
    if (error->kind == ERROR_INPUT)
        error_prefix(error, "%s: ", file->source.path);
    return false;
}

static void on_passed_over(void *context, const char *path, const char *why)
{
    (void)context;
    say("note: %s: passed over (%s)", path, why);
}

static bool on_file(void *context, struct found_file *file, struct error *error)
{
    struct import *import = context;
    struct batch batch = {0};
    bool is_foreign = false;
    bool ok = formats_read(&file->source, &import->options, &batch, &is_foreign, error);
    text_free(&file->source.content);
    if (!ok && is_foreign && !file->was_named) {
        on_passed_over(import, file->source.path, "text that is no instance");
        ok = true;
    } else if (ok && keep_batch(import, file, &batch, error)) {
        notes_add(&import->notes, file->source.path, &file->source.notes);
        show_progress(counted(++import->files, "file").text);
    } else {
        ok = false;
    }
    batch_free(&batch);
    return ok;
}

static void on_fault(void *import, const struct error *error)
{
    ((struct import *)import)->faults++;
    say("packdb: %s", error->message);
}

static bool is_database(void *import, const char *path)
{
    return db_is_file_of(call_database_path(((struct import *)import)->call), path);
}

static bool import_all(struct import *import, struct error *error)
{
    const struct call *call = import->call;
    const struct format *format = NULL;
    if (!intake_options(call, &import->options, error) ||
        (import->options.format != NULL &&
         !format_find(import->options.format, false, &format, error)))
        return false;
    intake_spell_options(call, &import->spelled_options);
    const struct visitor visitor = {on_file, on_passed_over, on_fault, is_database, import};
    const bool ok = import->spelled_options.failed
                        ? FAIL_MEMORY(error)
                        : walk(call->operands, call->operand_count, &visitor, error);
    notes_say(&import->notes);
    text_free(&import->spelled_options);
    if (import->store != NULL && import->files > 0)
        intake_say(import->store, "imported");
    if (ok && import->files == 0)
        return import->faults > 0
                   ? FAIL_SAID(error)
                   : FAIL(error, "%s: no instance was found there", call->operands[0]);
    return ok;
}

bool import_operands(struct call *call, struct store *store, size_t *faults, struct error *error)
{
    struct import import = {.call = call, .store = store};
    const bool ok = import_all(&import, error);
    *faults = import.faults;
    return ok;
}

static bool run(struct call *call, struct error *error)
{
    const bool is_dry = call_has(call, OPTION_DRY_RUN);
    if (!is_dry && (call_has(call, OPTION_FORMAT) || call_has(call, OPTION_OUTPUT)))
        return FAIL_USAGE(
            error, "--format and -o are for the table of --dry-run; --from names a file's format");
    struct store store = {0};
    struct table preview = {0};
    struct import import = {
        .call = call, .store = is_dry ? NULL : &store, .preview = is_dry ? &preview : NULL};
    bool ok = import_all(&import, error);
    if (is_dry)
        ok = output_table(call, &preview, (struct rendering){.brief = true}, ok, error);
    free(store.aliases.ids);
    return ok && (import.faults == 0 ||
                  FAIL(error, "%s could not be imported", counted(import.faults, "file").text));
}

const struct command command_import = {
    .name = "import",
    .usage = "PATH... [OPTION...]",
    .summary = "Import files, folders and archives of instances",
    .details =
        "\"-\" is standard input. The suite is named after the folder or archive unless --suite\n"
        "says otherwise. Each file goes in whole or not at all; importing again changes nothing.",
    .example = "packdb import parts.csv --problem bins --width 2440 --height 1220 --rotate",
    .least_operands = 1,
    .most_operands = MANY,
    .options = {instance_options, reading_options, OPTIONS(OPTION_DRY_RUN), table_options},
    .run = run,
};
