/* Zip, tar and compressed files, read in memory. Nothing is ever unpacked to disk. */
#ifndef IMPORTERS_INPUT_ARCHIVE_H
#define IMPORTERS_INPUT_ARCHIVE_H

#include "core/text.h"

bool is_archive(const struct text *bytes);

/* Whether the bytes are a zip with the parts of an .xlsx or .ods file. */
bool is_workbook(const struct text *bytes);

/* What an archive may inflate to, together with the archives inside it. */
struct allowance {
    size_t held;  /* bytes at one time */
    size_t total; /* bytes in all */
    bool is_of_workbook;
};

struct allowance allowance_for(const struct text *archive);

/* All of a workbook is held at one time. `outer` is that of the archive around it, or NULL. */
struct allowance allowance_for_workbook(const struct allowance *outer);

/* The limit in all, and what to do about it, for a message. */
struct phrase allowance_limit(const struct allowance *allowance);

/* Gets a member's name, with "/" between folders, and its bytes, which it may change or take over.
 * The name is NULL for the content of a file that is merely compressed. For a named member that
 * cannot be read, `fault` says why; else it is NULL. */
typedef bool member_reader(void *context, const char *name, struct text *bytes, const char *fault,
                           struct error *error);

/* Gives each regular file and link of the archive to the reader, and charges it to the allowance.
 */
bool archive_each(const char *path, const struct text *bytes, struct allowance *allowance,
                  member_reader *reader, void *context, struct error *error);

#endif
