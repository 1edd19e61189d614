/* Size lifting: room that no choice of other items could use is given to an item or taken from the
 * container. Sides that fitted together still do, so a bound by scales on the lifted instance holds
 * for the true one. */
#ifndef SOLVER_METHODS_BOUNDS_LIFTING_H
#define SOLVER_METHODS_BOUNDS_LIFTING_H

#include "core/instance.h"
#include "core/memory.h"

/* The lifted instance has its items in the arena, in no particular order, and may have none. Where
 * lifting would cost too much it is a plain copy. Returns false if memory runs out. */
bool lift(const struct instance *instance, struct arena *arena, struct instance *lifted);

#endif
