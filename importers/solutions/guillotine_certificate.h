/* The certificate of PackingSolver's guillotine solver: a row for each node of each plate's tree of
 * cuts. The row without a PARENT is the plate, which its COPIES repeats. In the others, TYPE is the
 * item's row in the instance's file, or negative for waste, defects and inner nodes. */
#ifndef IMPORTERS_SOLUTIONS_GUILLOTINE_CERTIFICATE_H
#define IMPORTERS_SOLUTIONS_GUILLOTINE_CERTIFICATE_H

#include "importers/solutions/stated.h"

bool guillotine_certificate_detect(struct source *source);
bool guillotine_certificate_read(struct stated *stated, struct error *error);

#endif
