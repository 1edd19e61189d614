/* The boxes in which an algorithm arranged a packing. They explain it, and prove nothing. */
#ifndef CORE_STRUCTURE_H
#define CORE_STRUCTURE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum region_kind {
    REGION_HORIZONTAL, /* a container that holds a stack */
    REGION_VERTICAL,   /* one that holds a row */
    REGION_AREA,       /* one that holds small items by NFDH */
    REGION_L,          /* an arm of an L; the two overlap in their corner */
    REGION_STEINBERG,
    REGION_SHELVES, /* NFDH outside the containers */
    REGION_BOX,     /* in which a lemma keeps its source's arrangement */
    REGION_KINDS,
};

/* Indexed by the kind; ends with NULL. */
extern const char *const region_kind_names[];

enum {
    MOST_REGIONS = 1024
};

struct region {
    enum region_kind kind;
    int64_t x, y, w, h;
};

struct structure {
    struct region *at;
    size_t count, capacity;
};

/* Returns false if memory runs out. */
bool structure_add(struct structure *structure, struct region region);
void structure_free(struct structure *structure);

#endif
