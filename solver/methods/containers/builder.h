/* Searches the layouts of up to K containers. A layout is built one container at a time from a list
 * of choices, and the search changes the choices of the best layout that it has. */
#ifndef SOLVER_METHODS_CONTAINERS_BUILDER_H
#define SOLVER_METHODS_CONTAINERS_BUILDER_H

#include "solver/methods/containers/layout.h"

/* How a layout starts: with up to two given containers, and the cells for the rest. A cell of the
 * kind REGION_VERTICAL takes only vertical containers, and one of REGION_AREA any. */
struct opening_layout {
    struct region containers[2], cells[2];
    size_t container_count, cell_count;
    bool has_first_shape; /* the first container is for one shape, which fills it */
    size_t first_shape;
};

struct opening_layout open_box(int64_t x, int64_t y, int64_t w, int64_t h);

struct container_choice {
    uint32_t seed; /* the piece that sets its side, if that is free; else the first that is */
    uint8_t kind;
    uint8_t pickiness; /* eighths of the seed's yield that other pieces must have */
    uint8_t length;    /* eighths of the cell that it may run along */
    bool turned, in_largest_cell, other_cut;
};

struct builder {
    struct piece_pool pool;
    size_t most_containers;
    struct opening_layout opening;
    struct container_choice choices[MOST_CONTAINERS];
    struct layout current, trial, scratch;
};

/* For up to that many pieces. NULL if memory runs out. */
struct builder *builder_new(struct search *search, size_t pieces, size_t containers, int64_t parts);

/* Starts from fresh choices; `current` is then their layout. False if the search is over. */
bool builder_restart(struct builder *builder, struct opening_layout opening);

/* Tries that many changes, and keeps each that is no worse. It stops early at the value `enough`.
 */
void builder_improve(struct builder *builder, int64_t changes, int64_t enough);

#endif
