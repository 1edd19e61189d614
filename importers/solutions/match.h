/* Tells which of the instance's items each placement of a stated packing is. */
#ifndef IMPORTERS_SOLUTIONS_MATCH_H
#define IMPORTERS_SOLUTIONS_MATCH_H

#include "importers/solutions/stated.h"

/* Makes the packing, which the caller frees in any case and has yet to verify. */
bool stated_match(const struct stated *stated, struct packing *packing, struct error *error);

#endif
