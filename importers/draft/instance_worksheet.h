/* Which worksheet of a workbook holds an instance. */
#ifndef IMPORTERS_DRAFT_INSTANCE_WORKSHEET_H
#define IMPORTERS_DRAFT_INSTANCE_WORKSHEET_H

#include "importers/input/source.h"

/* As workbook_decode. After a failure, `is_foreign` tells that no worksheet resembles an instance.
 */
bool decode_instance_file(struct source *source, const struct import_options *options,
                          bool *is_foreign, struct error *error);

#endif
