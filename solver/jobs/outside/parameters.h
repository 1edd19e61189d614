/* The parameters of an outside solver. A value is a number if its default is, and else a plain
 * word, so that no job can bring an option, a path or a shell's syntax into an allowed command. */
#ifndef SOLVER_JOBS_OUTSIDE_PARAMETERS_H
#define SOLVER_JOBS_OUTSIDE_PARAMETERS_H

#include "core/text.h"
#include "solver/base/task.h"

/* A number is in its shortest form, without an exponent. */
struct outside_value {
    char text[31];
};

struct outside_parameters {
    struct outside_parameter {
        char name[21];
        struct outside_value value;
    } at[MAX_PARAMETERS];
    size_t count;
};

/* What packdb fills in itself where it stands in braces in a command; ends with NULL. */
extern const char *const outside_placeholders[];

bool outside_value_is_number(const char *text);

/* Reads a value of the same kind as `standard`. A failure is an ERROR_USAGE. */
bool outside_value_parse(const char *name, const char *standard, const char *text,
                         struct outside_value *value, struct error *error);

/* Adds one from "name=default". */
bool outside_parameters_declare(struct outside_parameters *parameters, const char *declaration,
                                struct error *error);

/* As a JSON object, in their order. */
struct phrase outside_parameters_store(const struct outside_parameters *parameters);

/* Reads such an object. `values`, another, overrules the defaults. */
bool outside_parameters_load(const char *defaults, const char *values,
                             struct outside_parameters *parameters, struct error *error);

#endif
