/* What a file format is to the rest of packdb. */
#ifndef IMPORTERS_FORMATS_FORMAT_H
#define IMPORTERS_FORMATS_FORMAT_H

#include "importers/draft/draft.h"

/* One file of an export: its name is the instance's with the suffix. */
struct format_file {
    const char *suffix;
    void (*write)(const struct named_instance *named, struct text *out);
};

struct format {
    const char *name;
    const char *other_names; /* each with a space before and after it; may be NULL */
    const char *summary;
    /* Whether the decoded file looks like this format. NULL if it is only ever asked for by name.
     */
    bool (*detect)(const struct reading *reading);
    bool (*read)(const struct reading *reading, struct error *error);
    bool is_listing; /* so --head applies to it */

    /* For export; the first has no function if the format is only read. */
    struct format_file files[2];
    bool holds_problem;
    bool holds_selections; /* mwisr, ufp and sap */
    struct variant holds;
    /* What in this instance would be lost, or NULL if nothing. May be NULL itself. */
    const char *(*cannot_hold)(const struct instance *instance);
};

#endif
