/* A file that was found for import, and the callbacks that receive such files. */
#ifndef IMPORTERS_INPUT_VISITOR_H
#define IMPORTERS_INPUT_VISITOR_H

#include "core/hash.h"
#include "importers/input/source.h"

struct found_file {
    struct source source; /* not yet decoded */
    const char *origin;   /* the path from the folder or archive that was named, on */
    const char *suite;    /* the name of that folder or archive, else of the file's folder */
    struct hash sha256;
    bool was_named; /* by the user, rather than met in a folder or archive */
};

struct visitor {
    /* An ERROR_INPUT goes to `fault`, and the walk goes on; any other error ends it. */
    bool (*file)(void *context, struct found_file *file, struct error *error);
    void (*passed_over)(void *context, const char *path, const char *why);
    void (*fault)(void *context, const struct error *error);
    /* Whether a path is the open database. To open and close that would drop SQLite's locks. */
    bool (*is_database)(void *context, const char *path);
    void *context;
};

/* Reports a fault of one file, and tells whether the walk should go on. */
bool visitor_goes_on(const struct visitor *visitor, bool ok, const struct error *error);

#endif
