/* Stores a packing that was made elsewhere as a run. */
#ifndef IMPORTERS_OUTSIDE_RUN_H
#define IMPORTERS_OUTSIDE_RUN_H

#include "db/names.h"
#include "importers/input/source.h"

struct outside_run {
    const struct alias *alias;
    const char *experiment;
    const char *algorithm;
    int64_t seed;
};

struct outside_result {
    int64_t run_id;
    bool is_new;
    struct numeral value;
};

/* Reads, verifies and stores the source's packing. One that fails is not stored. */
bool outside_run_import(struct db *db, const struct outside_run *outside, struct source *source,
                        const struct import_options *options, struct outside_result *result,
                        struct error *error);

#endif
