/* The values that are bound to a statement. */
#ifndef DB_ARGUMENT_H
#define DB_ARGUMENT_H

#include "core/table.h"

/* The value of an SQL parameter, such as ":suite". Every parameter of a statement needs one;
 * arguments that it has no parameter for are passed over. */
struct argument {
    const char *name;
    struct cell value;
};

#define ARGUMENTS(...) ((const struct argument[]){__VA_ARGS__, {.name = NULL}})

#endif
