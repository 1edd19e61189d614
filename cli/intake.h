/* What import, run and generate share: the options that shape an instance, and storing it. */
#ifndef CLI_INTAKE_H
#define CLI_INTAKE_H

#include "cli/call.h"
#include "importers/input/source.h"
#include "importers/store.h"

bool intake_options(const struct call *call, struct import_options *options, struct error *error);

/* The options that bear on the instance, as they would be typed. The caller frees the text. */
void intake_spell_options(const struct call *call, struct text *out);

/* Opens or creates the database, and stores the batch together with any --tag, --description and
 * --citation. The store starts zeroed. */
bool intake_store(struct call *call, struct store *store, const struct batch *batch,
                  const char *suite, const struct provenance *provenance, struct error *error);

/* "imported 21 instances", with how many were known. */
void intake_say(const struct store *store, const char *verb);

/* Imports the call's operands. A bad file is reported and counted, and the rest go on. */
bool import_operands(struct call *call, struct store *store, size_t *faults, struct error *error);

#endif
