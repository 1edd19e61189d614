#include "importers/store.h"

#include "db/bounds.h"
#include "db/curation.h"
#include "db/instances.h"
#include "db/labels.h"
#include "db/references.h"
#include "db/variants.h"

#include <string.h>

static bool fail_on_taken_name(const struct alias *taken, const struct instance *instance,
                               struct error *error)
{
    struct phrase other = {""};
    if (taken->problem != instance->problem)
        phrase_add(&other, " (of %s)", problem_names[taken->problem]);
    else if (taken->variant.rotate != instance->variant.rotate)
        phrase_add(&other, " (%s --rotate)", taken->variant.rotate ? "with" : "without");
    else if (taken->variant.guillotine != instance->variant.guillotine)
        phrase_add(&other, " (%s --guillotine)", taken->variant.guillotine ? "with" : "without");
    else if (taken->source_file[0] != '\0')
        phrase_add(&other, " (from %s)", taken->source_file);
    return FAIL(
        error,
        "the name %s/%s belongs to a different instance%s; choose another suite with --suite",
        taken->suite, taken->name, other.text);
}

static bool ensure_instance(struct store *store, const struct instance *instance, int64_t *id,
                            struct error *error)
{
    if (!db_instance_find(store->db, &instance->hash, id, error))
        return false;
    if (*id != 0)
        return true;
    store->new_instances++;
    struct bounds bounds;
    const bool ok = store->find_bounds(instance, &bounds, error) &&
                    db_instance_insert(store->db, instance, id, error) &&
                    db_bounds_store(store->db, *id, &bounds, error) &&
                    db_variants_link(store->db, error);
    bounds_free(&bounds);
    return ok;
}

static bool is_same_label(const struct label *a, const struct label *b)
{
    return a->item == b->item && a->copies == b->copies &&
           strcmp(a->text != NULL ? a->text : "", b->text != NULL ? b->text : "") == 0;
}

/* The stored labels stay, or two files of one name would take turns at every import. */
static bool compare_labels(struct store *store, const struct named_instance *named,
                           int64_t alias_id, struct error *error)
{
    const struct labels *given = &named->labels;
    size_t unlabelled = 0;
    while (unlabelled < given->count && given->at[unlabelled].text == NULL)
        unlabelled++;
    if (unlabelled == given->count)
        return true;
    struct labels stored;
    const bool ok = db_labels_load(store->db, alias_id, &named->instance, &stored, error);
    bool are_same = stored.count == given->count;
    for (size_t i = 0; are_same && i < given->count; i++)
        are_same = is_same_label(&stored.at[i], &given->at[i]);
    store->kept_labels += ok && !are_same;
    labels_free(&stored);
    return ok;
}

static bool store_one(struct store *store, const struct named_instance *named, const char *suite,
                      const struct provenance *provenance, struct error *error)
{
    struct db *db = store->db;
    struct alias alias;
    if (!db_alias_find(db, suite, named->name, &alias, error))
        return false;
    if (alias.id != 0 && strcmp(alias.hash.hex, named->instance.hash.hex) != 0)
        return fail_on_taken_name(&alias, &named->instance, error);
    if (alias.id != 0 && !compare_labels(store, named, alias.id, error))
        return false;
    if (alias.id == 0) {
        bool is_new = false;
        store->new_names++;
        if (!ensure_instance(store, &named->instance, &alias.instance_id, error) ||
            !db_alias_insert(db, suite, named->name, alias.instance_id, provenance, &alias.id,
                             error) ||
            !db_labels_store(db, alias.id, &named->labels, error) ||
            (named->reference.source != NULL &&
             !db_reference_store(db, alias.instance_id, &named->reference, &is_new, error)))
            return false;
    }
    return alias_list_add(&store->aliases, alias.id, error);
}

static bool annotate(const struct store *store, size_t first_alias, const char *suite,
                     struct error *error)
{
    const struct alias_list added = {.ids = store->aliases.ids + first_alias,
                                     .count = store->aliases.count - first_alias};
    size_t tagged = 0;
    return (store->tag == NULL || db_tag(store->db, &added, store->tag, true, &tagged, error)) &&
           db_suite_describe(store->db, suite, store->description, store->citation, error);
}

bool store_batch(struct store *store, const struct batch *batch, const char *suite,
                 const struct provenance *provenance, struct error *error)
{
    if (!db_begin(store->db, error))
        return false;
    const struct store before = *store;
    bool ok = true;
    for (size_t i = 0; ok && i < batch->count; i++)
        ok = store_one(store, &batch->at[i], suite, provenance, error);
    if (db_end(store->db, ok && annotate(store, before.aliases.count, suite, error), error))
        return true;
    store->aliases.count = before.aliases.count;
    store->new_names = before.new_names;
    store->kept_labels = before.kept_labels;
    store->new_instances = before.new_instances;
    return false;
}
