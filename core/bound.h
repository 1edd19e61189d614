/* What is known of an instance's optimum apart from its runs. Values are in scaled units. */
#ifndef CORE_BOUND_H
#define CORE_BOUND_H

#include "core/instance.h"

/* Proven by packdb: no packing has a better value. */
struct bound {
    const char *method;
    int64_t value;
    char *certificate; /* for core/certificate.h; NULL where the bound rests on a search */
    bool is_checked;   /* only bound_judge sets this */
};

/* Owns the certificates. */
struct bounds {
    struct bound at[8];
    size_t count;
};

/* Frees the certificates and empties the list. */
void bounds_free(struct bounds *bounds);

/* Puts the bound's certificate, if it has one, before the checker. Fails as the checker does. */
bool bound_judge(struct bound *bound, const struct instance *instance, struct error *error);

/* The same for each, up to the first failure. */
bool bounds_judge(struct bounds *bounds, const struct instance *instance, struct error *error);

/* The bounds that cost too much to find at import. A search finds them within its time. */
enum proof {
    PROOF_BY_BARS,
    PROOF_BY_SEARCH,
    PROOF_BY_PROGRAM,
    PROOF_BY_MIXED_CLIQUES,
    PROOF_BY_BLOCKS,
    PROOF_BY_BRANCHING,
    PROOF_COUNT,
};

#define NO_PROOFS                                                                                  \
    {                                                                                              \
        -1, -1, -1, -1, -1, -1                                                                     \
    }
_Static_assert(sizeof((int[])NO_PROOFS) == PROOF_COUNT * sizeof(int), "one for each proof");

/* The methods under which they are stored. */
extern const char *const proof_methods[PROOF_COUNT];

/* What is stored of an instance when a run begins. References are no part of it. */
struct knowledge {
    int64_t bound; /* the strongest; -1 for none */
    bool has_bars; /* the bar relaxation has been worked out */
};

enum reference_kind {
    REFERENCE_OPTIMUM,
    REFERENCE_BEST_KNOWN,
    REFERENCE_BOUND,
};

/* Indexed by the kind; ends with NULL. */
extern const char *const reference_kind_names[];

/* Taken on the word of its source. */
struct reference {
    enum reference_kind kind;
    int64_t value;
    const char *source;
};

#endif
