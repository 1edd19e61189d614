#include "importers/published_values.h"

#include "core/decimal.h"
#include "core/memory.h"
#include "db/instances.h"
#include "db/names.h"
#include "db/references.h"
#include "importers/published/literature.h"

#include <stdlib.h>

/* An optimum comes before a best known value, and that before a bound; then the better value. */
static const struct published_value *most_telling(const struct instance *instance,
                                                  const struct published_values *values)
{
    const struct published_value *best = &values->at[0];
    for (const struct published_value *at = best; at < values->at + values->count; at++) {
        const bool wants_more =
            problem_has_profits(instance->problem) != (at->kind == REFERENCE_BOUND);
        const bool is_better = wants_more ? at->value > best->value : at->value < best->value;
        if (at->kind < best->kind || (at->kind == best->kind && is_better))
            best = at;
    }
    return best;
}

static void recognise(const struct instance *instance, const char *name,
                      const struct published_values *values, struct published_tally *tally)
{
    static const char *const kinds[] = {[REFERENCE_OPTIMUM] = "optimum",
                                        [REFERENCE_BEST_KNOWN] = "best known",
                                        [REFERENCE_BOUND] = "bound"};
    const struct published_value *best = most_telling(instance, values);
    if (tally->instances++ < MOST_RECOGNITIONS)
        text_format(
            &tally->recognitions, "%s is %s%s; %s %s (%s)\n", name,
            best->is_transposed ? "the transpose of " : "", best->name.text, kinds[best->kind],
            numeral_of(best->value, instance_value_places(instance)).text, best->source.text);
}

static bool attach(struct db *db, int64_t id, const char *name,
                   const struct published_values *values, struct published_tally *tally,
                   struct error *error)
{
    struct stored_reference *stored = array_new(values->count, sizeof *stored);
    bool ok = stored != NULL || FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < values->count; i++) {
        const struct published_value *value = &values->at[i];
        bool is_new = false;
        stored[i] = (struct stored_reference){id, {value->kind, value->value, value->source.text}};
        ok = db_reference_store(db, id, &stored[i].reference, &is_new, error);
        tally->added += is_new;
        tally->known += !is_new;
    }
    ok = ok && db_references_correct(db, stored, values->count, &(size_t){0}, error);
    for (size_t i = 0; ok && i < values->count; i++) {
        struct phrase conflict;
        ok = db_reference_conflict(db, id, &stored[i].reference, &conflict, error);
        if (ok && conflict.text[0] != '\0')
            text_format(&tally->conflicts, "%s: the %s of %s is kept out of the ratios, as %s\n",
                        name, reference_kind_names[values->at[i].kind], values->at[i].source.text,
                        conflict.text);
    }
    free(stored);
    return ok;
}

bool published_take(struct db *db, int64_t id, const struct instance *instance, const char *name,
                    struct published_tally *tally, struct error *error)
{
    struct published_values values = {0};
    bool ok = literature_find(instance, &values, error);
    if (ok && values.count > 0) {
        recognise(instance, name, &values, tally);
        ok = db == NULL || attach(db, id, name, &values, tally, error);
    }
    free(values.at);
    return ok && (!(tally->recognitions.failed || tally->conflicts.failed) || FAIL_MEMORY(error));
}

static bool attach_each(struct db *db, struct published_tally *tally, struct error *error)
{
    struct alias_list aliases = {0};
    bool ok = db_first_aliases(db, &aliases, error);
    for (size_t i = 0; ok && i < aliases.count; i++) {
        struct alias alias = {0};
        struct instance instance = {0};
        ok = db_alias_load(db, aliases.ids[i], &alias, error) &&
             db_instance_load(db, alias.instance_id, &instance, error);
        struct phrase name = {""};
        phrase_add(&name, "%s/%s", alias.suite, alias.name);
        ok = ok && published_take(db, alias.instance_id, &instance, name.text, tally, error);
        instance_free(&instance);
    }
    free(aliases.ids);
    return ok;
}

bool published_attach_all(struct db *db, struct published_tally *tally, struct error *error)
{
    return db_begin(db, error) && db_end(db, attach_each(db, tally, error), error);
}

static struct text cut(struct text text, size_t length)
{
    text.length = length;
    if (text.chars != NULL)
        text.chars[length] = '\0';
    return text;
}

void published_tally_roll_back(struct published_tally *tally, const struct published_tally *earlier)
{
    const struct published_tally later = *tally;
    *tally = *earlier;
    tally->recognitions = cut(later.recognitions, earlier->recognitions.length);
    tally->conflicts = cut(later.conflicts, earlier->conflicts.length);
}

void published_tally_free(struct published_tally *tally)
{
    text_free(&tally->recognitions);
    text_free(&tally->conflicts);
}
