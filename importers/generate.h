/* Makes instances from a seed. */
#ifndef IMPORTERS_GENERATE_H
#define IMPORTERS_GENERATE_H

#include "core/table.h"
#include "importers/draft/batch.h"
#include "importers/input/source.h"

struct generation {
    const char *kind;
    size_t items;
    int64_t seed;
    const struct import_options *options; /* for the problem, the variant and the sides */
};

/* Adds instance `number` of the series to the batch; it does not depend on how many are made. A
 * packing that the generator planted is verified, and its value becomes a reference. */
bool generate(const struct generation *generation, int64_t number, struct batch *batch,
              struct error *error);

/* One row for each kind. The caller frees the table. */
bool generators_describe(struct table *table, struct error *error);

#endif
