/* An algorithm with its parameters chosen, between its written and its stored form. */
#ifndef SOLVER_JOBS_SETTING_H
#define SOLVER_JOBS_SETTING_H

#include "core/run.h"
#include "core/text.h"
#include "solver/base/algorithm.h"
#include "solver/jobs/outside/parameters.h"

struct setting {
    const struct algorithm *algorithm;
    int64_t choices[MAX_PARAMETERS];
    /* In their place for an outside solver, where each parameter's only choice is its default. */
    struct outside_value values[MAX_PARAMETERS];
};

enum {
    MAX_SETTINGS = 1000
};

struct settings {
    struct setting at[MAX_SETTINGS];
    size_t count;
};

/* Reads "A[:key=value...][,A...]" for one problem and variant, among `known`, a list that ends with
 * NULL. A wrong name or value is an ERROR_USAGE, and an algorithm that cannot honour the problem or
 * the variant an ERROR_INPUT. */
bool settings_parse(const struct algorithm *const *known, const char *list, enum problem problem,
                    struct variant variant, struct settings *settings, struct error *error);

/* Finds the faults of such a list that are faults for every problem. */
bool settings_check(const struct algorithm *const *known, const char *list, struct error *error);

/* The shortest form that settings_parse reads as this setting. */
struct phrase setting_label(const struct setting *setting);

/* The stored form names every parameter, so it keeps its meaning if a default changes. */
void setting_store(const struct setting *setting, struct method *method);

/* Finds a stored method among `known`, a list that ends with NULL. */
bool setting_load(const struct algorithm *const *known, const struct method *method,
                  enum problem problem, struct setting *setting, struct error *error);

#endif
