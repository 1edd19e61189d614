/* Every layout of up to three containers, where there are few enough to try them all. */
#ifndef SOLVER_METHODS_CONTAINERS_ENUMERATE_H
#define SOLVER_METHODS_CONTAINERS_ENUMERATE_H

#include "solver/methods/containers/builder.h"

typedef void layout_taker(void *context, const struct layout *layout);

/* Gives each layout of the box to the taker, with its pieces assigned. Returns false, having done
 * nothing, if there are too many layouts or pieces. */
bool enumerate_layouts(struct builder *builder, int64_t width, int64_t height, layout_taker *taker,
                       void *context);

#endif
