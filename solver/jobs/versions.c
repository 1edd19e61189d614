#include "solver/jobs/versions.h"

#include "db/solvers.h"
#include "solver/jobs/outside/consent.h"
#include "solver/jobs/outside/identity.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* No file is read on the word of a definition that this user has not allowed. */
static bool identify(struct db *db, struct version *version, struct error *error)
{
    struct program_call call;
    struct program_identity identity = {0};
    if (!db_solver_load(db, version->algorithm, version->problem, &call, error))
        return false;
    if (consent_is_given(&call))
        program_identify(&call, &identity, &(struct hash){0});
    return db_version_ensure(db, &identity, version, error);
}

bool versions_find(struct versions *versions, const struct algorithm *algorithm,
                   struct version_in_use **found, struct error *error)
{
    for (size_t i = 0; i < versions->count; i++) {
        *found = &versions->at[i];
        if ((*found)->algorithm == algorithm)
            return true;
    }
    struct version_in_use *grown =
        array_grow(versions->at, &versions->capacity, versions->count + 1, sizeof *grown);
    if (grown == NULL)
        return FAIL_MEMORY(error);
    versions->at = grown;
    struct version version = {algorithm->name, algorithm->problem, algorithm->version};
    if (algorithm->solve == NULL && !identify(versions->db, &version, error))
        return false;
    *found = &grown[versions->count++];
    **found = (struct version_in_use){.algorithm = algorithm, .number = version.number};
    return db_version_other(versions->db, &version, versions->experiment_id, &(*found)->other,
                            &(*found)->changed_files, error);
}

static void add_for_shell(struct text *text, const char *word)
{
    const char *plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.@+-/";
    const char *quote = word[strspn(word, plain)] == '\0' ? "" : "'";
    text_put(text, quote);
    for (; *word != '\0'; word++)
        text_add(text, *word == '\'' ? "'\\''" : word, *word == '\'' ? 4 : 1);
    text_put(text, quote);
}

void versions_tell(const struct versions *versions, const char *experiment, struct text *notes)
{
    for (size_t i = 0; i < versions->count; i++) {
        const struct version_in_use *each = &versions->at[i];
        const char *name = each->algorithm->name;
        if (each->other > each->number)
            text_format(notes,
                        "%s is version %" PRId64 " again, which reports call %s@%" PRId64 "\n",
                        name, each->number, name, each->number);
        if (each->other == 0 || each->other > each->number || !each->is_queued)
            continue;
        text_format(notes, "%s is now version %" PRId64, name, each->number);
        if (each->changed_files.text[0] != '\0')
            text_format(notes, " (changed: %s)", each->changed_files.text);
        text_put(notes, "; `packdb report compare ");
        add_for_shell(notes, name);
        text_put(notes, " --experiment ");
        add_for_shell(notes, experiment);
        text_format(notes, "` compares it with version %" PRId64 "\n", each->other);
    }
}

void versions_free(struct versions *versions)
{
    free(versions->at);
}
