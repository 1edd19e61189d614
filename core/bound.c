#include "core/bound.h"

#include "core/certificate.h"

#include <stdlib.h>

const char *const reference_kind_names[] = {"optimum", "best_known", "bound", NULL};

const char *const proof_methods[PROOF_COUNT] = {"bar relaxation",  "exhaustive search",
                                                "linear program",  "mixed cliques",
                                                "blocks of edges", "branch and bound"};

void bounds_free(struct bounds *bounds)
{
    while (bounds->count > 0)
        free(bounds->at[--bounds->count].certificate);
}

bool bound_judge(struct bound *bound, const struct instance *instance, struct error *error)
{
    bound->is_checked = bound->certificate != NULL &&
                        certificate_check(instance, bound->certificate, bound->value, error);
    if (bound->is_checked || bound->certificate == NULL)
        return true;
    if (error->kind == ERROR_INPUT)
        error_prefix(error, "the bound by %s: ", bound->method);
    return false;
}

bool bounds_judge(struct bounds *bounds, const struct instance *instance, struct error *error)
{
    for (size_t i = 0; i < bounds->count; i++)
        if (!bound_judge(&bounds->at[i], instance, error))
            return false;
    return true;
}
