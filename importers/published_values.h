/* Recognises the instances for which packdb ships published values, and attaches those. */
#ifndef IMPORTERS_PUBLISHED_VALUES_H
#define IMPORTERS_PUBLISHED_VALUES_H

#include "core/instance.h"
#include "core/text.h"
#include "db/connection.h"

enum {
    MOST_RECOGNITIONS = 10
};

/* Starts zeroed. The caller frees the texts. */
struct published_tally {
    size_t instances;         /* that have such values */
    size_t added, known;      /* of the values attached: new ones, and those that were there */
    struct text recognitions; /* a line for each of the first instances */
    struct text conflicts;    /* a line for each value that is kept out of the ratios */
};

/* Counts the instance if it has values. Unless `db` is NULL, they become references of the stored
 * instance with that id, which needs an open transaction. */
bool published_take(struct db *db, int64_t id, const struct instance *instance, const char *name,
                    struct published_tally *tally, struct error *error);

/* Attaches the values of every instance in the database or, on an error, none. */
bool published_attach_all(struct db *db, struct published_tally *tally, struct error *error);

/* Returns to the state of which `earlier` is a shallow copy. */
void published_tally_roll_back(struct published_tally *tally,
                               const struct published_tally *earlier);

void published_tally_free(struct published_tally *tally);

#endif
