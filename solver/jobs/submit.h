/* Turns a request into jobs. */
#ifndef SOLVER_JOBS_SUBMIT_H
#define SOLVER_JOBS_SUBMIT_H

#include "core/run.h"
#include "db/names.h"
#include "solver/base/algorithm.h"

enum {
    MAX_JOBS_AT_ONCE = 10000000,
    MAX_LIMITS = 100, /* in a grid of time limits, and in one of steps */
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
    /* Grids, whose values take the place of those in `limits` in turn; a count may be 0. */
    double times_s[MAX_LIMITS];
    int64_t steps[MAX_LIMITS];
    size_t time_count, step_count;
    bool has_priority;
    int64_t priority;
};

struct submitted {
    size_t queued, known;
    struct text notes; /* a line on each change of version; the caller frees it in any case */
};

/* One job for each instance, algorithm, limit and seed that has none at the algorithm's present
 * version; all of them or, on an error, none. They become the connection's chosen jobs. */
bool submit(struct db *db, const struct submission *submission, const struct alias_list *aliases,
            struct submitted *submitted, struct error *error);

#endif
