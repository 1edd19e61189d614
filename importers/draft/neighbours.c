#include "importers/draft/neighbours.h"

#include "importers/input/bytes.h"

#include <search.h>
#include <string.h>

struct folder {
    const char *path;
    size_t length, shape;
    struct layout layout;
    bool is_mixed;
};

static int by_folder_and_shape(const void *a, const void *b)
{
    const struct folder *first = a;
    const struct folder *second = b;
    if (first->shape != second->shape)
        return compare128(first->shape, second->shape);
    if (first->length != second->length)
        return compare128(first->length, second->length);
    return memcmp(first->path, second->path, first->length);
}

static struct folder folder_of(const char *path, size_t shape)
{
    return (struct folder){
        .path = path, .length = (size_t)(path_base(path) - path), .shape = shape};
}

static struct folder *find(const struct neighbours *neighbours, struct folder wanted)
{
    struct folder *const *node =
        (struct folder *const *)tfind(&wanted, &neighbours->folders, by_folder_and_shape);
    return node != NULL ? *node : NULL;
}

static bool is_same(struct layout a, struct layout b)
{
    return strcmp(a.head, b.head) == 0 && strcmp(a.columns, b.columns) == 0;
}

bool neighbours_add(struct neighbours *neighbours, const char *path, size_t shape,
                    struct layout layout, struct error *error)
{
    struct folder *folder = find(neighbours, folder_of(path, shape));
    if (folder != NULL) {
        folder->is_mixed |= !is_same(folder->layout, layout);
        return true;
    }
    folder = arena_array(&neighbours->arena, 1, sizeof *folder);
    if (folder == NULL)
        return FAIL_MEMORY(error);
    *folder = folder_of(path, shape);
    folder->path = arena_text(&neighbours->arena, path, folder->length);
    folder->layout = layout;
    return (folder->path != NULL &&
            tsearch(folder, &neighbours->folders, by_folder_and_shape) != NULL) ||
           FAIL_MEMORY(error);
}

bool neighbours_agree(const struct neighbours *neighbours, const char *path, size_t shape,
                      struct layout layout)
{
    const struct folder *folder = find(neighbours, folder_of(path, shape));
    return folder != NULL && !folder->is_mixed && is_same(folder->layout, layout);
}

static void leave_to_arena(void *folder)
{
    (void)folder;
}

void neighbours_free(struct neighbours *neighbours)
{
    tdestroy(neighbours->folders, leave_to_arena);
    arena_free(&neighbours->arena);
}
