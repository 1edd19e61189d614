/* The second opinion: is there a packing as good as a given value? It checks the searches' proofs,
 * so this folder includes nothing of theirs. */
#ifndef SOLVER_OPINION_OPINION_H
#define SOLVER_OPINION_OPINION_H

#include "core/packing.h"
#include "core/text.h"
#include "solver/opinion/answer.h"

struct opinion {
    enum answer answer;
    struct packing packing; /* after ANSWER_YES; nobody has verified it yet */
    struct phrase obstacle; /* after ANSWER_UNDECIDED: the limit that was met */
};

/* The value that every packing of the instance is as good as. */
int64_t opinion_any_value(const struct instance *instance);

/* The worst value that would refute the bound. */
int64_t opinion_value_beyond(const struct instance *instance, int64_t bound);

/* Fails only if memory runs out. The caller frees the packing. */
bool opinion_seek(const struct instance *instance, int64_t value, struct allowance allowance,
                  struct opinion *opinion, struct error *error);

/* Adds a formula in DIMACS that is satisfiable exactly if a packing as good as `value` exists.
 * Refuses one that would be too large. */
bool opinion_write_cnf(const struct instance *instance, int64_t value, struct text *text,
                       struct error *error);

#endif
