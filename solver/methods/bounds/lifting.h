/* Size lifting: room that no choice of other items could use is given to an item or taken from the
 * container. Sides that fitted together along an axis still do. So items that could be packed still
 * can (Fekete and Schepers), and a bound on the lifted instance holds for the true one. That says
 * nothing of guillotine cuts, so such a bound must not rely on them. */
#ifndef SOLVER_METHODS_BOUNDS_LIFTING_H
#define SOLVER_METHODS_BOUNDS_LIFTING_H

#include "core/instance.h"
#include "core/memory.h"
#include "core/text.h"

/* The lifted instance has its items in the arena, less those that do not fit, and may have none.
 * Where lifting would cost too much it is a plain copy. This begins a certificate of scales with
 * the steps taken. Returns false if memory runs out. */
bool lift(const struct instance *instance, struct arena *arena, struct instance *lifted,
          struct text *certificate);

/* Ends the certificate of a knapsack in which no item fits. */
#define NOTHING_FITS " plain plain liquid 0 1"

#endif
