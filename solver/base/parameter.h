/* A parameter of an algorithm: one of a few words, or a number in a range. */
#ifndef SOLVER_BASE_PARAMETER_H
#define SOLVER_BASE_PARAMETER_H

#include "core/text.h"

#include <stdint.h>

#define MILLION INT64_C(1000000)
#define UNSET INT64_C(-1)

/* A value is an index into the choices, a whole number, or a decimal in millionths. */
struct parameter {
    const char *name;           /* NULL ends an algorithm's list */
    const char *const *choices; /* ends with NULL; NULL for a number */
    int64_t standard;           /* the default; a number may be UNSET, which is written "none" */
    int64_t least, most;
    bool is_decimal;
};

bool parameter_parse(const struct parameter *parameter, const char *text, int64_t *value);

/* What parameter_parse reads as this value. */
struct phrase parameter_text(const struct parameter *parameter, int64_t value);

/* What it may be, for an error: "area or height", "a number from 0.01 to 0.5". */
struct phrase parameter_range(const struct parameter *parameter);

/* For a list, with the default first: "order=area|height", "containers=8|1..100". */
struct phrase parameter_usage(const struct parameter *parameter);

#endif
