/* The bar relaxation (Scheithauer): items are cut into slices along one axis, and the slices are
 * packed by a linear program. Its dual solution is a scale. */
#ifndef SOLVER_METHODS_BOUNDS_BAR_H
#define SOLVER_METHODS_BOUNDS_BAR_H

#include "core/instance.h"
#include "core/text.h"

#include <signal.h>

/* Works within a fixed effort, and no further once the bound reaches `enough`. Returns false if the
 * instance is too large, memory is short, or `stop`, which may be NULL, was set on the way. The
 * caller frees the certificate in any case. */
bool bound_by_bars(const struct instance *instance, int64_t enough,
                   const volatile sig_atomic_t *stop, int64_t *bound, struct text *certificate);

#endif
