/* Proven bounds on the optimum. Each holds for the instance's own variant. */
#ifndef SOLVER_METHODS_BOUNDS_BOUNDS_H
#define SOLVER_METHODS_BOUNDS_BOUNDS_H

#include "core/bound.h"
#include "core/text.h"

/* From a method that would cost too much on the instance. */
#define NO_BOUND INT64_MAX

/* A bound that takes a few milliseconds, or linear time. `compute` gives -1 if memory runs out. It
 * works in scaled units, where rounding toward the worse is sound because every value is a whole
 * number of them. It writes the certificate from which core/certificate.h gets the same bound. */
struct bound_method {
    const char *name; /* NULL ends a list */
    int64_t (*compute)(const struct instance *instance, struct text *certificate);
};

/* Tries each method of the list. An instance that is proven infeasible gets no bound. The caller
 * frees the bounds in any case. */
bool bounds_by(const struct bound_method *methods, const struct instance *instance,
               struct bounds *bounds, struct error *error);

/* Why the instance can have no packing, or NULL if no quick test shows that. */
const char *bounds_infeasibility(const struct instance *instance);

#endif
