#include "importers/postponed.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_BYTES = 256 << 20
};

bool postponed_has_room(const struct postponed *postponed, const struct found_file *file)
{
    return postponed->bytes + file->source.content.length <= MOST_BYTES;
}

static bool keep_text(struct postponed *postponed, const char **text)
{
    *text = arena_text(&postponed->texts, *text, strlen(*text));
    return *text != NULL;
}

bool postponed_add(struct postponed *postponed, struct found_file *file, struct error *error)
{
    struct source *source = &file->source;
    struct found_file kept = *file;
    kept.source = (struct source){.path = source->path,
                                  .file_name = source->file_name,
                                  .content = source->content,
                                  .notes = source->notes};
    struct found_file *files =
        array_grow(postponed->files, &postponed->capacity, postponed->count + 1, sizeof kept);
    postponed->files = files != NULL ? files : postponed->files;
    if (files == NULL || !keep_text(postponed, &kept.source.path) ||
        !keep_text(postponed, &kept.source.file_name) || !keep_text(postponed, &kept.origin) ||
        !keep_text(postponed, &kept.suite))
        return FAIL_MEMORY(error);
    files[postponed->count++] = kept;
    postponed->bytes += source->content.length;
    source->content = source->notes = (struct text){0};
    return true;
}

bool postponed_visit(struct postponed *postponed, const struct visitor *visitor,
                     struct error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < postponed->count; i++)
        ok = visitor_goes_on(visitor, visitor->file(visitor->context, &postponed->files[i], error),
                             error);
    return ok;
}

void postponed_free(struct postponed *postponed)
{
    for (size_t i = 0; i < postponed->count; i++)
        source_free(&postponed->files[i].source);
    free(postponed->files);
    arena_free(&postponed->texts);
}
