#include "core/structure.h"

#include "core/memory.h"

#include <stdlib.h>

const char *const region_kind_names[] = {"horizontal", "vertical", "area", "l-arm",
                                         "steinberg",  "shelves",  "box",  NULL};

bool structure_add(struct structure *structure, struct region region)
{
    struct region *grown =
        array_grow(structure->at, &structure->capacity, structure->count + 1, sizeof *grown);
    if (grown == NULL)
        return false;
    structure->at = grown;
    grown[structure->count++] = region;
    return true;
}

void structure_free(struct structure *structure)
{
    free(structure->at);
    *structure = (struct structure){0};
}
