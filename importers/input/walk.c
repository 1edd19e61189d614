#include "importers/input/walk.h"

#include "importers/input/bytes.h"
#include "importers/input/companions.h"
#include "importers/input/file_names.h"
#include "importers/input/unpack.h"

#include <errno.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool read_sibling(void *context, const char *path, struct text *bytes, bool *exists,
                         struct error *error)
{
    (void)context;
    *exists = access(path, F_OK) == 0;
    return !*exists || bytes_read(path, bytes, error);
}

static bool visit_file(const struct visitor *visitor, const char *path, const char *origin,
                       const char *suite, bool was_named, struct error *error)
{
    if (visitor->is_database(visitor->context, path)) {
        visitor->passed_over(visitor->context, path, "the database itself");
        return true;
    }
    struct found_file file = {
        .source = {.path = path_shown(path),
                   .file_name = path_base(path_shown(path)),
                   .siblings = {read_sibling, NULL}},
        .origin = origin,
        .suite = suite,
        .was_named = was_named,
    };
    const bool ok = bytes_read(path, &file.source.content, error) && unpack(visitor, &file, error);
    source_free(&file.source);
    return visitor_goes_on(visitor, ok, error);
}

static bool is_on_disk(void *context, const char *path)
{
    (void)context;
    return access(path, F_OK) == 0;
}

static bool visit_entry(const struct visitor *visitor, const FTSENT *entry, size_t root_length,
                        const char *suite, struct error *error)
{
    const char *path = entry->fts_path;
    if (entry->fts_info == FTS_DNR || entry->fts_info == FTS_ERR || entry->fts_info == FTS_NS)
        return visitor_goes_on(visitor, FAIL(error, "%s: %s", path, strerror(entry->fts_errno)),
                               error);
    if (entry->fts_info == FTS_D || entry->fts_info == FTS_DP)
        return true;
    const char *why =
        entry->fts_info == FTS_F ? why_no_instance(entry->fts_name) : "not a file that can be read";
    if (why != NULL) {
        visitor->passed_over(visitor->context, path, why);
        return true;
    }
    struct text items = {0};
    const bool is_part = has_items_file(path, is_on_disk, NULL, &items);
    text_free(&items);
    const char *relative = path + root_length + strspn(path + root_length, "/");
    return is_part || visit_file(visitor, path, relative, suite, false, error);
}

static int by_natural_order(const FTSENT **a, const FTSENT **b)
{
    return strverscmp((*a)->fts_name, (*b)->fts_name);
}

static bool visit_folder(const struct visitor *visitor, char *path, const char *suite,
                         struct error *error)
{
    FTS *tree = fts_open((char *const[]){path, NULL}, FTS_LOGICAL | FTS_NOCHDIR, by_natural_order);
    if (tree == NULL)
        return FAIL_MEMORY(error);
    bool ok = true;
    for (FTSENT *entry = NULL; ok && (errno = 0, entry = fts_read(tree)) != NULL;) {
        if (entry->fts_level > 0 && is_hidden(entry->fts_name))
            (void)fts_set(tree, entry, FTS_SKIP);
        else
            ok = visit_entry(visitor, entry, strlen(path), suite, error);
    }
    ok = ok && (errno == 0 || FAIL_SYSTEM(error, "%s: %s", path, strerror(errno)));
    (void)fts_close(tree);
    return ok;
}

/* The folder's own name, also if the path is "." or ends with a slash. */
static struct phrase folder_name(const char *path)
{
    size_t end = strlen(path);
    while (end > 0 && path[end - 1] == '/')
        end--;
    size_t start = end;
    while (start > 0 && path[start - 1] != '/')
        start--;
    struct phrase name = {""};
    phrase_add(&name, "%.*s", (int)(end - start), path + start);
    if (strspn(name.text, ".") < strlen(name.text))
        return name;
    char *real = realpath(path[0] != '\0' ? path : ".", NULL);
    name = (struct phrase){""};
    phrase_add(&name, "%s", real != NULL && real[1] != '\0' ? path_base(real) : "root");
    free(real);
    return name;
}

static bool visit_named(const struct visitor *visitor, const char *path, struct error *error)
{
    struct stat status;
    const bool is_stdin = strcmp(path, "-") == 0;
    const bool is_folder = !is_stdin && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    struct text folder = {0};
    text_add(&folder, path, is_folder ? strlen(path) : (size_t)(path_base(path) - path));
    if (folder.failed)
        return FAIL_MEMORY(error);
    const struct phrase suite = is_stdin ? (struct phrase){"stdin"} : folder_name(folder.chars);
    const bool ok =
        is_folder ? visit_folder(visitor, folder.chars, suite.text, error)
                  : visit_file(visitor, path, path_base(path_shown(path)), suite.text, true, error);
    text_free(&folder);
    return ok;
}

bool walk(const char *const *paths, size_t count, const struct visitor *visitor,
          struct error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        /* Naming either file of a pair means the pair, and naming both means it once. */
        struct text items = {0};
        const bool is_part = has_items_file(paths[i], is_on_disk, NULL, &items);
        bool is_covered = false;
        for (size_t j = 0; is_part && j < count; j++)
            is_covered |= strcmp(paths[j], items.chars) == 0;
        ok = is_covered || visit_named(visitor, is_part ? items.chars : paths[i], error);
        text_free(&items);
    }
    return ok;
}
