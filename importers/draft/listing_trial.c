#include "importers/draft/listing_trial.h"

#include "importers/published/literature.h"

/* The batch stays empty if the layout gives no instance. The caller frees it. */
static bool try_layout(const struct source *original, const struct import_options *options,
                       struct layout layout, struct batch *batch, struct error *error)
{
    struct source source = {
        .path = original->path, .file_name = "trial", .content = original->content};
    struct draft draft = {.reading = &(struct reading){&source, options, batch}};
    const bool ok = draft_finish(&draft, listing_read(&draft, layout, error), error);
    text_free(&source.notes);
    if (!ok)
        batch_free(batch);
    return ok || error->kind == ERROR_INPUT;
}

bool trial_hash(const struct reading *reading, struct layout layout, struct hash *hash,
                struct error *error)
{
    struct batch batch = {0};
    const bool ok = try_layout(reading->source, reading->options, layout, &batch, error);
    *hash = batch.count > 0 ? batch.at[0].instance.hash : (struct hash){""};
    batch_free(&batch);
    return ok;
}

bool trial_is_published(const struct reading *reading, struct layout layout, bool *is_published,
                        struct error *error)
{
    static const enum problem problems[] = {PROBLEM_KNAPSACK, PROBLEM_BINS, PROBLEM_STRIP};
    bool ok = true;
    *is_published = false;
    for (size_t i = 0; ok && !*is_published && i < COUNT_OF(problems); i++) {
        const struct import_options plain = {.has_problem = true, .problem = problems[i]};
        struct batch batch = {0};
        ok = try_layout(reading->source, &plain, layout, &batch, error) &&
             (batch.count == 0 ||
              literature_knows_items(&batch.at[0].instance, is_published, error));
        batch_free(&batch);
    }
    return ok;
}
