/* Applies a lemma of the thesis to a stored packing, and stores the result as a run. */
#ifndef SOLVER_JOBS_REPACK_H
#define SOLVER_JOBS_REPACK_H

#include "db/runs.h"
#include "solver/methods/repacking/repacking.h"

/* By rising number; ends with NULL. */
extern const struct lemma *const lemmas[];

struct repack_request {
    const struct lemma *lemma;
    int64_t eps; /* in millionths */
};

/* Reads a lemma's number and its eps, which may be NULL. A fault is an ERROR_USAGE. */
bool repack_request_parse(const char *number, const char *eps, struct repack_request *request,
                          struct error *error);

struct repacked {
    struct repacking repacking; /* its packing and structure have gone to the run */
    struct run run;
    int64_t run_id;
    bool is_new;
};

/* Gives a verified run that meets the lemma's inequalities, or says which of its conditions the
 * packing does not meet. The caller frees the result in any case. */
bool repack(const struct instance *instance, const struct packing *source,
            struct repack_request request, struct repacked *repacked, struct error *error);
void repacked_free(struct repacked *repacked);

/* Stores that run, unless the experiment has it. An experiment with other jobs is refused. */
bool repack_store(struct db *db, struct solution *source, struct repack_request request,
                  const char *experiment, struct repacked *repacked, struct error *error);

/* The request that a stored run's method stands for. */
bool repack_request_load(const struct method *method, struct repack_request *request,
                         struct error *error);

#endif
