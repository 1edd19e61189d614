#include "importers/input/companions.h"

#include "importers/input/file_names.h"

const char *const companion_names[] = {
    [COMPANION_BINS] = "bins.csv",
    [COMPANION_DEFECTS] = "defects.csv",
    [COMPANION_PARAMETERS] = "parameters.csv",
};

static const char items_name[] = "items.csv";

/* The length of the path before `name`, or -1 unless it ends in "_name" or is named just so. Either
 * may be compressed. */
static int prefix_length(const char *path, const char *name)
{
    const char *ending = find_ending(path, name);
    if (ending == NULL)
        return -1;
    const size_t length = (size_t)(ending - path);
    return length == 0 || path[length - 1] == '_' || path[length - 1] == '/' ? (int)length : -1;
}

int items_prefix_length(const char *path)
{
    return prefix_length(path, items_name);
}

static int companion_prefix_length(const char *path)
{
    int length = -1;
    for (size_t i = 0; i < COMPANION_COUNT && length < 0; i++)
        length = prefix_length(path, companion_names[i]);
    return length;
}

bool is_companion(const char *path)
{
    return companion_prefix_length(path) >= 0;
}

bool has_items_file(const char *path, path_test *exists, void *context, struct text *items)
{
    const int length = companion_prefix_length(path);
    for (size_t i = 0; length >= 0 && compression_endings[i] != NULL; i++) {
        items->length = 0;
        text_format(items, "%.*s%s%s", length, path, items_name, compression_endings[i]);
        if (!items->failed && exists(context, items->chars))
            return true;
    }
    return false;
}
