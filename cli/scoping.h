/* The options that narrow a report, as a scope. */
#ifndef CLI_SCOPING_H
#define CLI_SCOPING_H

#include "cli/call.h"
#include "reports/scope.h"

/* Opens the database to read, and takes the scope from the options. It lives as long as the call.
 */
bool open_scope(struct call *call, struct scope *scope, struct error *error);

/* Sets `list` to a JSON array of this one name, which lives as long as the call. */
bool scope_list_one(struct call *call, const char *name, const char **list, struct error *error);

#endif
