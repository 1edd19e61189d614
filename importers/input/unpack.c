/* An archive is read twice. The first pass finds a damaged or endless one before anything of it is
 * imported, and notes the files of pairs, which may come in either order. */
#include "importers/input/unpack.h"

#include "core/memory.h"
#include "importers/input/archive.h"
#include "importers/input/bytes.h"
#include "importers/input/companions.h"
#include "importers/input/file_names.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

enum {
    DEEPEST = 3,
    LARGEST_COMPANION = 1 << 16,
};

struct kept_file {
    const char *path;
    const char *bytes; /* of a companion, as far as LARGEST_COMPANION */
    size_t length;
    bool is_unreadable;
};

struct opened {
    const struct visitor *visitor;
    const struct found_file *archive;
    struct allowance *allowance;
    int depth;
    void *kept; /* a tree of kept_file, by path */
    struct arena arena;
};

static int by_path(const void *a, const void *b)
{
    return strcmp(((const struct kept_file *)a)->path, ((const struct kept_file *)b)->path);
}

static const struct kept_file *find_kept(struct opened *opened, const char *path)
{
    const struct kept_file *const *node =
        tfind(&(struct kept_file){.path = path}, &opened->kept, by_path);
    return node != NULL ? *node : NULL;
}

static bool keep_if_paired(void *context, const char *name, struct text *bytes, const char *fault,
                           struct error *error)
{
    struct opened *opened = context;
    if (name == NULL || find_ending(name, ".csv") == NULL)
        return true;
    struct text path = {0};
    const bool is_part = is_companion(name);
    const size_t length = is_part ? (size_t)min64((int64_t)bytes->length, LARGEST_COMPANION) : 0;
    text_format(&path, "%s/%s", opened->archive->source.path, name);
    struct kept_file *kept = path.failed ? NULL : arena_array(&opened->arena, 1, sizeof *kept);
    if (kept != NULL)
        *kept = (struct kept_file){arena_text(&opened->arena, path.chars, path.length),
                                   arena_text(&opened->arena, bytes->chars, length), length,
                                   fault != NULL};
    text_free(&path);
    return (kept != NULL && kept->path != NULL && kept->bytes != NULL &&
            tsearch(kept, &opened->kept, by_path) != NULL) ||
           FAIL_MEMORY(error);
}

static bool read_sibling(void *opened, const char *path, struct text *bytes, bool *exists,
                         struct error *error)
{
    const struct kept_file *kept = find_kept(opened, path);
    *exists = kept != NULL;
    if (kept != NULL && kept->is_unreadable)
        return FAIL(error, "%s: is a link or damaged; unpack the archive and import the files",
                    path);
    if (kept != NULL && kept->length == LARGEST_COMPANION)
        return FAIL(error, "%s: several bin sizes or defects cannot be expressed", path);
    if (kept != NULL)
        text_add(bytes, kept->bytes, kept->length);
    return !bytes->failed || FAIL_MEMORY(error);
}

static bool unpack_within(const struct visitor *visitor, struct found_file *file,
                          struct allowance *allowance, int depth, struct error *error);

/* The content of a compressed file stands in for that file, and keeps its checksum. */
static bool visit_content(struct opened *opened, struct text *bytes, struct error *error)
{
    struct found_file file = *opened->archive;
    const struct phrase name = without_archive_ending(file.source.file_name);
    file.source.file_name = name.text;
    file.source.content = *bytes;
    *bytes = (struct text){0};
    const bool ok =
        unpack_within(opened->visitor, &file, opened->allowance, opened->depth + 1, error);
    source_free(&file.source);
    return ok;
}

static bool is_kept(void *opened, const char *path)
{
    return find_kept(opened, path) != NULL;
}

static bool is_passed_over(struct opened *opened, const char *path, const char *name)
{
    struct text items = {0};
    const bool is_part = has_items_file(path, is_kept, opened, &items);
    text_free(&items);
    const char *why = is_hidden(name) ? NULL : why_no_instance(path_base(name));
    if (why != NULL)
        opened->visitor->passed_over(opened->visitor->context, path, why);
    return is_part || why != NULL || is_hidden(name);
}

static bool visit_member(void *context, const char *name, struct text *bytes, const char *fault,
                         struct error *error)
{
    struct opened *opened = context;
    if (name == NULL)
        return visit_content(opened, bytes, error);
    const struct found_file *archive = opened->archive;
    struct text path = {0};
    struct text origin = {0};
    text_format(&path, "%s/%s", archive->source.path, name);
    text_format(&origin, "%s/%s", archive->origin, name);
    const struct phrase own_suite = without_archive_ending(archive->source.file_name);
    struct found_file file = {
        .source = {.path = path.chars,
                   .file_name = path_base(name),
                   .content = *bytes,
                   .siblings = {read_sibling, opened}},
        .origin = origin.chars,
        .suite = archive->was_named ? own_suite.text : archive->suite,
    };
    *bytes = (struct text){0};
    bool ok = (!path.failed && !origin.failed) || FAIL_MEMORY(error);
    if (ok && !is_passed_over(opened, path.chars, name))
        ok = fault != NULL ? FAIL(error, "%s: %s", path.chars, fault)
                           : unpack_within(opened->visitor, &file, opened->allowance,
                                           opened->depth + 1, error);
    source_free(&file.source);
    text_free(&path);
    text_free(&origin);
    return visitor_goes_on(opened->visitor, ok, error);
}

static void leave_to_arena(void *kept)
{
    (void)kept;
}

/* Its parts would be met one by one, and the message about them be no help. */
static bool is_damaged_workbook(const struct source *source)
{
    return has_workbook_name(source->file_name) && starts_with(text_string(&source->content), "PK");
}

static bool unpack_within(const struct visitor *visitor, struct found_file *file,
                          struct allowance *allowance, int depth, struct error *error)
{
    const struct source *source = &file->source;
    if (is_closed_spreadsheet(source->file_name))
        return FAIL(error, "%s: this spreadsheet's format cannot be read; save it as .xlsx or CSV",
                    source->path);
    if (file->sha256.hex[0] == '\0' &&
        !hash_bytes(source->content.chars, source->content.length, &file->sha256, error))
        return false;
    file->source.allowance = depth > 0 ? allowance : NULL;
    if (!is_archive(&source->content) || is_workbook(&source->content) ||
        is_damaged_workbook(source))
        return visitor->file(visitor->context, file, error);
    if (depth == DEEPEST)
        return FAIL(error, "%s: archives are read only %d deep; unpack it", source->path, DEEPEST);

    struct opened opened = {
        .visitor = visitor, .archive = file, .allowance = allowance, .depth = depth};
    struct allowance trial = *allowance;
    const bool sound =
        archive_each(source->path, &source->content, &trial, keep_if_paired, &opened, error);
    if (!sound)
        allowance->total = trial.total; /* or an archive of endless archives would have no end */
    const bool ok = sound && archive_each(source->path, &source->content, allowance, visit_member,
                                          &opened, error);
    tdestroy(opened.kept, leave_to_arena);
    arena_free(&opened.arena);
    return ok;
}

bool unpack(const struct visitor *visitor, struct found_file *file, struct error *error)
{
    struct allowance allowance = allowance_for(&file->source.content);
    return unpack_within(visitor, file, &allowance, 0, error);
}
