/* Sets each placement's item for mwisr, ufp and sap, where an item has a fixed place. */
#ifndef IMPORTERS_SOLUTIONS_MATCH_FIXED_H
#define IMPORTERS_SOLUTIONS_MATCH_FIXED_H

#include "importers/solutions/matcher.h"

bool match_fixed(const struct matcher *matcher, struct packing *packing, struct error *error);

#endif
