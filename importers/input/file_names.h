/* What a file's name says about it. */
#ifndef IMPORTERS_INPUT_FILE_NAMES_H
#define IMPORTERS_INPUT_FILE_NAMES_H

#include "core/text.h"

/* Whether some part of the path marks it as a system's own, such as ".git" or "__MACOSX". */
bool is_hidden(const char *relative_path);

/* Why a file of this name in a collection is no instance, or NULL if it may be one. */
const char *why_no_instance(const char *file_name);

bool has_workbook_name(const char *file_name);

/* Whether it is of a spreadsheet that packdb cannot read. */
bool is_closed_spreadsheet(const char *file_name);

/* What compressing a file may add to its name, from nothing on. Ends with NULL. */
extern const char *const compression_endings[];

/* Where `end` stands at the end of the path, before any such ending; NULL if it does not. */
const char *find_ending(const char *path, const char *end);

/* The name without ".zip", ".tar.gz", ".gz" and the like. */
struct phrase without_archive_ending(const char *file_name);

#endif
