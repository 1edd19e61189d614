/* The instance formats, and the way from a file's bytes to its instances. */
#ifndef IMPORTERS_FORMATS_H
#define IMPORTERS_FORMATS_H

#include "core/table.h"
#include "importers/formats/format.h"

/* In the order in which they are tried; ends with NULL. */
extern const struct format *const formats[];

/* Fails with an ERROR_USAGE that lists the choices. */
bool format_find(const char *name, bool for_export, const struct format **format,
                 struct error *error);

/* One row for each format. The caller frees the table. */
bool formats_describe(struct table *table, struct error *error);

/* Decodes the source and reads all its instances into the batch, which the caller frees in any
 * case. After a failure, `is_foreign` tells that the file does not even resemble an instance,
 * or is a packing. */
bool formats_read(struct source *source, const struct import_options *options, struct batch *batch,
                  bool *is_foreign, struct error *error);

#endif
