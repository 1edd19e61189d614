#include "core/transpose.h"

#include "core/canonical.h"
#include "core/memory.h"

#include <stdlib.h>

bool transposed_hash(const struct instance *instance, struct hash *hash, struct error *error)
{
    *hash = (struct hash){""};
    if (problem_has_open_height(instance->problem) || problem_has_profile(instance->problem))
        return true;
    struct instance mirrored = *instance;
    mirrored.width = instance->height;
    mirrored.height = instance->width;
    mirrored.items = array_new(instance->item_count, sizeof *mirrored.items);
    if (mirrored.items == NULL)
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < instance->item_count; i++) {
        const struct item *item = &instance->items[i];
        mirrored.items[i] = *item;
        mirrored.items[i].w = item->h;
        mirrored.items[i].h = item->w;
        mirrored.items[i].x = item->y;
        mirrored.items[i].y = item->x;
    }
    const bool ok = instance_canonicalise(&mirrored, NULL, error);
    if (ok)
        *hash = mirrored.hash;
    free(mirrored.items);
    return ok;
}
