/* packdb report compare. */
#ifndef CLI_COMPARING_H
#define CLI_COMPARING_H

#include "cli/call.h"
#include "reports/scope.h"

bool print_comparison(struct call *call, struct scope *scope, struct error *error);

#endif
