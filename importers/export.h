/* From the database back to files. */
#ifndef IMPORTERS_EXPORT_H
#define IMPORTERS_EXPORT_H

#include "db/runs.h"
#include "importers/formats/format.h"
#include "importers/solutions/format.h"

/* The caller frees it, also after a failure. */
bool named_instance_load(struct db *db, const struct alias *alias, struct named_instance *named,
                         struct error *error);

/* Fails if the format would lose something of the items. */
bool export_check(const struct format *format, const struct named_instance *named,
                  struct error *error);

/* The options that `import` needs to get this instance back from that format; empty for none. */
struct phrase export_import_options(const struct format *format, const struct instance *instance);

/* Adds the instance's name as a file's: what a file system could take amiss is written as %XX. */
void export_file_name(const char *name, struct text *out);

bool export_solution(const struct solution *solution, const struct solution_format *format,
                     struct text *out, struct error *error);
bool export_run(struct db *db, int64_t run_id, const struct solution_format *format,
                struct text *out, struct error *error);

#endif
