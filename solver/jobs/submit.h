/* Turns a request into jobs. */
#ifndef SOLVER_JOBS_SUBMIT_H
#define SOLVER_JOBS_SUBMIT_H

#include "core/run.h"
#include "db/names.h"
#include "solver/base/algorithm.h"

enum {
    MAX_JOBS_AT_ONCE = 10000000
};

struct seeds {
    struct seed_range {
        int64_t first, last;
    } ranges[256];
    size_t range_count;
    int64_t count;
};

/* Reads a list such as "1-5,9". */
bool seeds_parse(const char *text, struct seeds *seeds, struct error *error);

struct submission {
    const char *experiment;
    const char *algorithms; /* as settings_parse takes them */
    const struct algorithm *const *known;
    struct seeds seeds;
    struct limits limits;
    bool has_priority;
    int64_t priority;
};

struct submitted {
    size_t queued, known;
};

/* One job for each instance, algorithm and seed that has none; all of them or, on an error, none.
 * They become the connection's chosen jobs. */
bool submit(struct db *db, const struct submission *submission, const struct alias_list *aliases,
            struct submitted *submitted, struct error *error);

#endif
