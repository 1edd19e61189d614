#include "cli/scoping.h"

#include "reports/grouping.h"

/* Moves the list into the call's arena, if `ok`, and frees it in any case. */
static bool keep(struct call *call, struct text *json, bool ok, const char **list,
                 struct error *error)
{
    if (ok) {
        *list = json->failed ? NULL : arena_text(&call->arena, text_string(json), json->length);
        ok = *list != NULL || FAIL_MEMORY(error);
    }
    text_free(json);
    return ok;
}

bool scope_list_one(struct call *call, const char *name, const char **list, struct error *error)
{
    struct text json = {0};
    scope_list_add(&json, name);
    return keep(call, &json, true, list, error);
}

bool open_scope(struct call *call, struct scope *scope, struct error *error)
{
    const char *experiments = call_text(call, OPTION_EXPERIMENTS, call->value[OPTION_EXPERIMENT]);
    const char *suites = call_text(call, OPTION_SUITES, call->value[OPTION_SUITE]);
    const char *algorithms = call->value[OPTION_ALGORITHM];
    const char *tag = call->value[OPTION_TAG];
    const char *condition = call->value[OPTION_WHERE];
    *scope = (struct scope){.experiment = experiments,
                            .problem = call->value[OPTION_PROBLEM],
                            .by = call->value[OPTION_BY],
                            .unshared = call_has(call, OPTION_UNSHARED),
                            .average = call_has(call, OPTION_AVERAGE)};
    if (!call_choice(call, OPTION_PROBLEM, problem_names, &(int){0}, error) ||
        !groups_parse(call_text(call, OPTION_BY, ""), &(struct groups){0}, error) ||
        !call_open(call, DB_READ, error))
        return false;
    struct db *db = call->db;
    struct text json = {0};
    return (scope->by == NULL || scope_check_groups(db, scope->by, error)) &&
           (experiments == NULL ||
            keep(call, &json, scope_find_experiments(db, experiments, &json, error),
                 &scope->experiments, error)) &&
           (suites == NULL || keep(call, &json, scope_find_suites(db, suites, &json, error),
                                   &scope->suites, error)) &&
           (algorithms == NULL ||
            keep(call, &json, scope_find_algorithms(db, algorithms, &json, error),
                 &scope->algorithms, error)) &&
           ((tag == NULL && condition == NULL) ||
            keep(call, &json, scope_find_names(db, tag, condition, &json, error), &scope->names,
                 error));
}
